// Many tests wait for a schedule or a restart, and others can use the cores meanwhile.
[assembly: Xunit.v3.Parallelization(MaxThreads = 4)]
