using System.Net;
using System.Net.Sockets;

namespace ReservoirForecaster.Tests.Harness;

internal static class Ports
{
    /// <summary>One that is free on loopback, for a server that cannot choose its own.</summary>
    public static int Free()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
