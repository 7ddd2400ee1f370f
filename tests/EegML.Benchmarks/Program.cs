using EegML.Benchmarks;

return args switch
{
    ["kernels"] => KernelBenchmark.Run(filter: ""),
    ["kernels", string filter] => KernelBenchmark.Run(filter),
    ["mlp"] => MlpProfile.Run(),
    ["peer", string eegml, string ahepa] => PeerBenchmark.Run(eegml, ahepa, permutations: 0),
    ["permutations", string eegml, string ahepa] => PeerBenchmark.Run(eegml, ahepa, permutations: 1000),
    ["network", string eegml, string ahepa] => PeerBenchmark.Network(eegml, ahepa),
    ["scale", string eegml] => ScaleBenchmark.Run(eegml),
    ["fits", string eegml, string ahepa] => FitBenchmark.Run(eegml, ahepa),
    ["table", string eegml] => TableBenchmark.Run(eegml),
    ["cohort-list", string eegml] => CohortListBenchmark.Run(eegml),
    ["same-person", string cohorts] => SamePersonRates.Run(cohorts),
    ["uneven-files", string cohorts] => SamePersonRates.RunUneven(cohorts),
    ["adapt", string model, string cohorts] => AdaptedFalseAlarms.Run(model, cohorts),
    ["viewer"] => ViewerJumps.Run(),
    ["confounds"] => MatchedAucDemonstration.Run(),
    ["clinical"] => ClinicalRates.Run(filter: ""),
    ["clinical", string filter] => ClinicalRates.Run(filter),
    ["null"] => NullRates.Run(filter: ""),
    ["null", string filter] => NullRates.Run(filter),
    _ => Usage(),
};

static int Usage()
{
    Console.Error.WriteLine("""
        Usage: dotnet run -c Release --project tests/EegML.Benchmarks -- MODE

          kernels [FILTER]           Times each signal method beside its Python twin. FILTER is part of a topic's or a case's name.
          mlp                        Profiles Levenberg-Marquardt on a 266-9-1 network.
          peer EEGML AHEPA           Times whole runs of the program EEGML beside the same work in Python, on the cohort AHEPA.
          permutations EEGML AHEPA   The same for 1,000 permutations. Python takes minutes.
          network EEGML AHEPA        The same for the filter-bank network. It takes about four minutes.
          scale EEGML                Measures time and memory on large simulated cohorts. It needs 3 GB of disk.
          table EEGML                The same for one table of everyone's samples, at two sizes.
          fits EEGML AHEPA           Times leave-one-out on 1,000 people, a very wide table, and 1,000 permutations.
          cohort-list EEGML          Times the app until it has sent the list of 2,000 simulated people.
          same-person COHORTS        Measures the same-person check on the folders ahepa, mumtaz and uci40 in COHORTS.
          uneven-files COHORTS       Only its second table: people with unequal numbers of files.
          adapt MODEL COHORTS        Measures false alarms after adapting MODEL on 19 healthy people of kyiv, or of mumtaz.
          viewer                     Times jumps in a simulated recording of 24 hours. It needs 1 GB of disk.
          confounds                  Shows the AUC among people alike in a confound, on simulated cohorts.
          clinical [FILTER]          Measures added value and a limit on 200 simulated cohorts of each kind.
          null [FILTER]              Measures the AUC and its interval on 200 simulated cohorts of each kind with no effect.
        """);
    return 2;
}
