// Post a workbook, a CSV file or JSON, and get the plan or its chart:
//   dotnet run --project examples/WebService
//   curl --data-binary '@examples/orders.xlsx' 'localhost:5000/plan.svg?objective=total-tardiness' --output plan.svg
using System.Globalization;
using System.Text.RegularExpressions;
using Gps;
using Gps.IO;
using Microsoft.AspNetCore.RateLimiting;

const int MostBytes = 1 << 20;
const int MostSeconds = 30;
const int MostWarnings = 20;

// A workbook unpacks to many times its size, and one short row can send a job over a million machines.
var sizes = new ReadLimits
{
    Bytes = 16 * MostBytes,
    Cells = 500_000,
    Jobs = 10_000,
    Machines = 1000,
    Operations = 100_000,
    Families = 2000,
    Rules = 100_000,
};

var builder = WebApplication.CreateBuilder(args);
builder.WebHost.ConfigureKestrel(server => server.Limits.MaxRequestBodySize = MostBytes);

// A solve keeps its threads busy, so each gets one processor, and requests beyond that are told to come back (503).
builder.Services.AddRateLimiter(limits => limits.AddConcurrencyLimiter("solves", limit =>
    limit.PermitLimit = builder.Configuration.GetValue("solves", Environment.ProcessorCount)));

var app = builder.Build();
app.UseRateLimiter();
app.MapPost("/plan.{extension}", PlanAsync).RequireRateLimiting("solves");
app.Run();

// ASP.NET cancels the token when the client leaves.
async Task<IResult> PlanAsync(HttpRequest request, CancellationToken leaving, string extension, string? objective = null, double seconds = 2)
{
    var goal = objective is null ? null : Named<Objective>(objective);
    if (Named<FileFormat>(extension) is not { } format || (objective is not null && goal is null) || seconds is not (> 0 and <= MostSeconds))
    {
        return Results.Problem($"Ask for plan.json, .csv, .xlsx, .svg or .html, a known objective, and up to {MostSeconds} seconds.", statusCode: 400);
    }

    try
    {
        // A client cannot set ReadOptions, so messages tell it what to put in its workbook's sheet Settings, which may name the objective too.
        var reading = new ReadOptions
        {
            Objective = goal,
            AdvisesSettings = true,
            Limits = sizes,
            OnRead = summary => goal = summary.Objective,
            OnWarning = warning => PassOn(warning, request.HttpContext.Response.Headers),
        };
        var instance = await InstanceFile.ReadAsync(request.Body, "upload", reading, leaving);

        // Solve would hold one of the pool's threads, which every other request needs too.
        var options = new SolveOptions { Objective = goal ?? Objective.Makespan, TimeLimit = TimeSpan.FromSeconds(seconds), Threads = 1 };
        app.Logger.LogInformation("Solving {Instance}", instance);
        var solution = await Solver.SolveAsync(instance, options, cancellationToken: leaving);
        app.Logger.LogInformation("Stopped: {Reason}", solution.StopReason);

        request.HttpContext.Response.ContentType = MediaType(format);
        await ScheduleFile.WriteAsync(solution, request.HttpContext.Response.Body, format, leaving);
        return Results.Empty;
    }
    catch (InvalidInputException error)
    {
        return Results.Problem(error.Message, statusCode: error.Problems.Any(problem => problem.Kind == ProblemKind.TooLarge) ? 413 : 400);
    }
    catch (BadHttpRequestException error)
    {
        return Results.Problem(error.Message, statusCode: error.StatusCode);
    }
}

// The body is the plan, so warnings go into headers. Those hold only ASCII, and clients take few of them.
static void PassOn(Problem warning, IHeaderDictionary headers)
{
    var count = int.Parse(headers["Gps-Warning-Count"].FirstOrDefault() ?? "0", CultureInfo.InvariantCulture) + 1;
    headers["Gps-Warning-Count"] = count.ToString(CultureInfo.InvariantCulture);
    if (count <= MostWarnings)
    {
        headers.Append("Gps-Warning", Regex.Replace($"{warning}", "[^ -$&-~]+", other => Uri.EscapeDataString(other.Value)));
    }
}

static T? Named<T>(string name)
    where T : struct, Enum =>
    Enum.GetValues<T>().Cast<T?>().FirstOrDefault(member => $"{member}".Equals(name.Replace("-", ""), StringComparison.OrdinalIgnoreCase));

static string MediaType(FileFormat format) => format switch
{
    FileFormat.Json => "application/json",
    FileFormat.Csv => "text/csv; charset=utf-8",
    FileFormat.Xlsx => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    FileFormat.Svg => "image/svg+xml",
    FileFormat.Html => "text/html; charset=utf-8",
};
