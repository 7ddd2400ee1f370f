using EegML.Benchmarks;

return args switch
{
    ["kernels"] => KernelBenchmark.Run(filter: ""),
    ["kernels", string filter] => KernelBenchmark.Run(filter),
    _ => Usage(),
};

static int Usage()
{
    Console.Error.WriteLine("""
        Usage: dotnet run -c Release --project tests/EegML.Benchmarks -- MODE

          kernels [FILTER]   Times each signal method beside its Python twin. FILTER is part of a topic's or a case's name.
        """);
    return 2;
}
