using System.IO.Pipelines;
using System.Text;
using Gps.IO;

namespace Gps.Tests.CSharp;

public static class AsyncFileTests
{
    public static async Task Every_format_is_written_without_a_synchronous_call_and_reads_back()
    {
        var instance = await InstanceFile.ReadAsync(Body(Encoding.UTF8.GetBytes(Orders.Json())), "upload");
        var solution = Solver.Solve(instance, new() { Iterations = 5, Threads = 1 }).Verified();
        foreach (var format in Enum.GetValues<FileFormat>())
        {
            var (sent, expected) = (new MemoryStream(), new MemoryStream());
            await ScheduleFile.WriteAsync(solution, new AsyncOnlyStream(sent), format);
            if (format != FileFormat.Xlsx)
            {
                ScheduleFile.Write(solution, expected, format);
                Assert.Equal(expected.ToArray(), sent.ToArray());
            }

            if (format is FileFormat.Json or FileFormat.Csv or FileFormat.Xlsx)
            {
                var read = await ScheduleFile.ReadAsync(Body(sent.ToArray()), "plan", instance);
                Assert.Equal(solution.Schedule.Operations, Schedule.FromOperations(instance, read).Operations);
            }
        }
    }

    public static async Task An_instance_longer_than_any_buffer_survives_the_trip()
    {
        var (instance, sent) = (Families.Generate("uniform", 10_000, 9), new MemoryStream());
        await InstanceFile.WriteAsync(instance, new AsyncOnlyStream(sent), FileFormat.Csv);
        var read = await InstanceFile.ReadAsync(Body(sent.ToArray()), "upload");

        Assert.Equal(instance.Jobs.Select(job => (job.Id, job.TotalTime)), read.Jobs.Select(job => (job.Id, job.TotalTime)));
    }

    public static async Task A_refusal_names_the_stream_and_writes_nothing()
    {
        var error = await Assert.ThrowsAsync<InvalidInputException>(() => InstanceFile.ReadAsync(Body([]), "upload"));
        var sent = new MemoryStream();
        await Assert.ThrowsAsync<InvalidInputException>(() => InstanceFile.WriteAsync(Families.Generate("factory", 5, 3), sent, FileFormat.Csv));

        Assert.Equal(("upload", 0L), (error.Problems.Single().File, sent.Length));
    }

    public static async Task Cancellation_ends_the_wait_for_a_silent_peer()
    {
        using var cancellation = new CancellationTokenSource();
        var reading = InstanceFile.ReadAsync(new Pipe().Reader.AsStream(), "upload", null, cancellation.Token);
        var unread = new Pipe(new PipeOptions(pauseWriterThreshold: 2, resumeWriterThreshold: 1));
        var writing = InstanceFile.WriteAsync(Samples.Figure11, unread.Writer.AsStream(), FileFormat.Json, cancellation.Token);
        await unread.Reader.ReadAsync();
        Assert.False(reading.IsCompleted || writing.IsCompleted);

        await cancellation.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => reading);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => writing);
    }

    public static async Task Cancellation_ends_the_parsing_too()
    {
        using var cancellation = new CancellationTokenSource();
        var jobs = string.Join(",", Enumerable.Range(0, 20_000).Select(job => $$"""{ "id": "j{{job}}", "first": 1, "last": 2, "time": 1 }"""));
        var file = Encoding.UTF8.GetBytes($$"""{ "version": 1, "machines": 2, "jobs": [{{jobs}}] }""");

        // That this option is idle is said before the jobs are read.
        var options = new ReadOptions { DecimalSeparator = ',', OnWarning = _ => cancellation.Cancel() };

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => InstanceFile.ReadAsync(Body(file), "upload", options, cancellation.Token));
    }

    private static AsyncOnlyStream Body(byte[] bytes) => new(new MemoryStream(bytes));
}
