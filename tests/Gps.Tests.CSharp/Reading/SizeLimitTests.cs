namespace Gps.Tests.CSharp;

public static class SizeLimitTests
{
    public static void Lags_past_the_limit_are_refused_before_they_are_spelt_out()
    {
        var file = new FileRun("id,first,last,time,lag" + string.Concat(Enumerable.Range(1, 101).Select(job => $" / j{job},1,1000000,2,1")));
        var before = GC.GetAllocatedBytesForCurrentThread();
        file.IsRefused("line 102", "100,000,000 operations");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20_000_000);
    }
}
