namespace ReservoirForecaster.Intake;

internal static class Scratch
{
    /// <summary>A temporary file that only this user can read, and that goes when it is closed.</summary>
    public static FileStream NewFile()
    {
        var path = Path.GetTempFileName();
        var file = new FileStream(
            path,
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.Delete,
            0,
            FileOptions.DeleteOnClose
        );
        if (!OperatingSystem.IsWindows())
        {
            // So that nothing is left of it even if the process is killed.
            File.Delete(path);
        }

        return file;
    }
}
