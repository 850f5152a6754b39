using System.Text;
using Gps.IO;
using static Gps.Tests.CSharp.ClockTests;

namespace Gps.Tests.CSharp;

/// <summary>What messages call options, machines and times, for a library's caller and for the tool's.</summary>
public static class MessageTests
{
    public static void A_library_caller_is_told_options_and_the_tools_user_flags()
    {
        (string Text, string Flag, string Option)[] cases =
        [
            ("id,first,last,time\na,Saw,Pack,1", "with --machines", "with ReadOptions.Machines"),
            ("id,first,last,time\na,2,1,1", "say --two-way", "say ReadOptions.TwoWay"),
            ("id,Saw,Qty\na,1,5\nb,2,7", "--ignore Qty", "ReadOptions.Columns[\"Qty\"] = ColumnRole.Ignored"),
            ("id,Saw,Qty\na,1,5\nb,2,7", "--column Qty=machine", "ReadOptions.Columns[\"Qty\"] = ColumnRole.Machine"),
            ("2 2\n1 2\n3 4", "--rows jobs", "ReadOptions.Rows = MatrixRows.Jobs"),
            ("id;first;last;time\na;1;1;1.500", "--decimal \",\"", "ReadOptions.DecimalSeparator = ','"),
            ("id,Saw,flow\na,1,no-wait", "--flow no-wait", "ReadOptions.Flow = Flow.NoWait"),
            ("id,Saw,Setup\na,1,2", "(--changeovers)", "(ReadOptions.Changeovers)"),
            ("id,Saw,release\na,1:00:00,03/04/2026 06:00", "--dates day-first", "ReadOptions.DateOrder = DateOrder.DayFirst"),
            ("id,Saw,release\na,1,2026-03-02 06:00", "say --unit", "say ReadOptions.Unit"),
            (Json("\"holidays\": [\"2026-03-02\"]", "1"), "as in --start", "as in ReadOptions.Start"),
            (Json("\"start\": \"2026-03-02\"", "\"2026-03-03T00:00Z\""), "with --time-zone", "with ReadOptions.TimeZone"),
        ];
        foreach (var (text, flag, option) in cases)
        {
            ToolRun.Piped(text, "solve", "-").Refused(flag);
            Assert.Contains(option, Refusal(text));
            Assert.DoesNotContain("--", Refusal(text));
        }
    }

    public static void A_users_text_that_looks_like_a_flag_stays_as_it_is() => Assert.Contains(
        "job '--rows jobs': its first machine, '--machines', is not a number",
        Refusal("id,first,last,time\n--rows jobs,--machines,2,1"));

    public static void A_readers_problems_name_a_machine_whose_name_has_been_read()
    {
        var message = Refusal(Json("""  "machines": [{ "name": "Saw", "down": [[1]], "speed": 2 }, { "down": [[1]] }]  """, "1"));

        Assert.All(["downtime of machine 'Saw'", "machine 'Saw' has the key", "downtime of machine 2"], part => Assert.Contains(part, message));
    }

    public static void The_builders_problems_have_names_the_inputs_form_and_what_is_missing()
    {
        static Problem Only(InstanceBuilder builder) => Assert.Single(Assert.Throws<InvalidInputException>(builder.Build).Problems);

        Assert.Equal("its time on machine 'Pack', -2:00:00, is negative", Only(Weekdays("03-02").AddJob("a", 1, [1, -2])).Message);
        Assert.Equal(
            "machine 'Saw': its downtime from 2026-03-02 09:00 to 2026-03-02 08:00 ends before it starts",
            Only(Weekdays("03-02").AddDowntime("Saw", 3, 2)).Message);
        Assert.Equal("time-zone", Only(Weekdays("03-02").AddDowntime("Saw", 0, At("03-03").ToUniversalTime())).Needs);
        Assert.Null(Only(new InstanceBuilder().SetUnit(TimeSpan.Zero)).Needs);
    }

    public static void A_refused_schedule_names_each_job_once()
    {
        const string id = "x': job 'y";
        var instance = Weekdays("03-02 06:00").AddJob(id, "Pack", [1]).Build();

        Assert.Equal(
            $"job '{id}': duration on machine 'Pack', time 2026-03-02 06:00: it ends at 2026-03-02 06:30 but takes 1:00:00",
            Assert.Throws<InvalidInputException>(() => Schedule.FromOperations(instance, [new(id, 2, 0, 1800)])).Message);
    }

    public static void No_message_of_the_facade_or_the_tool_shows_a_control_character()
    {
        const string odd = "a\e[2J\n\u2028\u202e";
        using var scratch = new Scratch();
        var jobs = $"id,first,last,time\n\"{odd}b\",1,1,1";
        string[] messages =
        [
            Assert.Throws<InvalidInputException>(new InstanceBuilder().AddJob("a", odd, 1, 1).Build).Problems[0].Message,
            Assert.Throws<KeyNotFoundException>(() => Samples.Figure11.Job(odd)).Message,
            Assert.Throws<InvalidInputException>(() => Samples.Figure11.Clock.Parse(odd)).Message,
            ToolRun.Of("solve", scratch.PathOf(odd)).Error,
            ToolRun.Of("solve", "-", "--flow", odd).Error,
            ToolRun.Piped($"{jobs}x", "solve", "-").Error,
            ToolRun.Piped(jobs, "verify", "-", scratch.Write("plan.csv", "id,machine,start,end\n")).Output,
        ];

        Assert.All(messages, message => Assert.Contains(@"a\u001b[2J\u000a\u2028\u202e", message));
        Assert.All(messages, message => Assert.DoesNotContain('\e', message));
    }

    private static string Json(string keys, string due) =>
        $$"""{ "version": 2, "unit": "minutes", {{keys}}, "jobs": [{ "id": "a", "first": 1, "times": [1], "due": {{due}} }] }""";

    private static string Refusal(string text) =>
        Assert.Throws<InvalidInputException>(() => InstanceFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "jobs")).Message;
}
