namespace Gps.Tests.CSharp;

public static class SimulationTests
{
    private const int Days = 20;

    public static void Twenty_days_under_free_flow() => Simulate(2, "free");

    public static void Twenty_days_under_same_order() => Simulate(3, "same-order");

    public static void Twenty_days_under_no_wait() => Simulate(4, "no-wait");

    public static void Twenty_days_under_blocking() => Simulate(6, "blocking");

    private static void Simulate(int seed, string flow)
    {
        using var plant = new PlantSimulation(seed, flow);
        plant.Run(Days);
    }
}
