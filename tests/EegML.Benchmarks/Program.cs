using EegML.Benchmarks;

return args switch
{
    ["kernels"] => KernelBenchmark.Run(filter: ""),
    ["kernels", string filter] => KernelBenchmark.Run(filter),
    ["mlp"] => MlpProfile.Run(),
    _ => Usage(),
};

static int Usage()
{
    Console.Error.WriteLine("""
        Usage: dotnet run -c Release --project tests/EegML.Benchmarks -- MODE

          kernels [FILTER]   Times each signal method beside its Python twin. FILTER is part of a topic's or a case's name.
          mlp                Profiles Levenberg-Marquardt on a 266-9-1 network.
        """);
    return 2;
}
