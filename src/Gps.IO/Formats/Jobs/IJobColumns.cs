namespace Gps.IO;

/// <summary>The columns of a table that give each job's path and times.</summary>
internal interface IJobColumns
{
    /// <summary>The machines' names, if they have any.</summary>
    IReadOnlyList<string>? Names { get; }

    /// <summary>The number of machines, if the columns tell it.</summary>
    int? MachineCount { get; }

    /// <summary>How many times of its own the job in a row will hold in memory.</summary>
    int CountTimes(Row row);

    /// <summary>A row's path, given what its column of directions says, if anything.</summary>
    JobPath Read(Row row, string id, bool? isReverse);

    /// <summary>Reports what only all the rows together show.</summary>
    void Finish();

    /// <summary>
    /// The column in which a problem with a job's path or times lies, or <see cref="Header.Absent"/>.
    /// </summary>
    int ColumnOf(Problem problem);
}
