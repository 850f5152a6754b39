namespace Gps.IO;

/// <summary>Writes a file beside its destination and then renames it, so that it appears whole or not at all.</summary>
internal static class OutputFile
{
    private const int MostLinks = 40;

    private static readonly HashSet<string> Drafts = [];
    private static bool isAbandoned;

    public static FileFormat FormatOf(string path, FileFormat[] formats)
    {
        ArgumentNullException.ThrowIfNull(path);
        var extensions = Array.ConvertAll(formats, format => $".{JsonText.Word(format)}");
        var index = Array.IndexOf(extensions, Path.GetExtension(path).ToLowerInvariant());
        return index >= 0
            ? formats[index]
            : throw Refuse(
                path,
                $"the name must end in {string.Join(", ", extensions[..^1])} or {extensions[^1]}, to say which format "
                    + "to write",
                ProblemKind.InvalidOption);
    }

    public static void Check(string path, FileFormat[] formats)
    {
        FormatOf(path, formats);
        WithDraft(path, (draft, _) => Create(draft).Dispose());
    }

    public static void Write(string path, Action<Stream> write) => WithDraft(path, (draft, destination) =>
        {
            using (var stream = Create(draft))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(destination))
                {
                    File.SetUnixFileMode(draft, File.GetUnixFileMode(destination));
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, destination, overwrite: true);
        });

    /// <summary>Deletes what is half written and begins nothing more, for a process that is about to be killed.</summary>
    public static void Abandon()
    {
        lock (Drafts)
        {
            isAbandoned = true;
            foreach (var draft in Drafts.Where(File.Exists))
            {
                File.Delete(draft);
            }
        }
    }

    /// <summary>A key that is equal for paths which lead to the same file, through links to it or to its folders.</summary>
    public static string Identity(string path) =>
        OperatingSystem.IsLinux() ? RealPath(path) : RealPath(path).ToUpperInvariant();

    /// <summary>Whether writing to a path would replace one of these files.</summary>
    public static bool WouldReplace(string? path, IEnumerable<string?> files) =>
        File.Exists(path) && files.Where(File.Exists).Select(file => Identity(file!)).Contains(Identity(path));

    // ResolveLinkTarget follows no linked folder, and so also misreads a target that begins with "..".
    private static string RealPath(string path)
    {
        return Follow(Path.GetFullPath(path), 0);

        string Follow(string full, int links)
        {
            if (Path.GetDirectoryName(full) is not { } folder)
            {
                return full;
            }

            var entry = new FileInfo(Path.Combine(Follow(folder, links), Path.GetFileName(full)));
            return entry.LinkTarget is not { } target ? entry.FullName
                : links < MostLinks ? Follow(Path.Combine(entry.DirectoryName!, target), links + 1)
                : throw Refuse(path, "its links lead in a circle");
        }
    }

    // Windows deletes an open file only if it is shared for that.
    private static FileStream Create(string draft)
    {
        lock (Drafts)
        {
            Drafts.Add(draft);
            return isAbandoned
                ? throw new IOException("the process is ending")
                : new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0);
        }
    }

    private static void WithDraft(string path, Action<string, string> use)
    {
        try
        {
            var destination = Destination(path);
            var draft = Path.Combine(Path.GetDirectoryName(destination)!, $".gps-{Path.GetRandomFileName()}.tmp");
            try
            {
                use(draft, destination);
            }
            finally
            {
                if (File.Exists(draft))
                {
                    File.Delete(draft);
                }

                lock (Drafts)
                {
                    Drafts.Remove(draft);
                }
            }
        }
        catch (UnauthorizedAccessException)
        {
            throw Refuse(path, "there is no permission to write it");
        }
        catch (IOException error)
        {
            throw Refuse(path, $"it cannot be written: {error.Message}");
        }
    }

    // Renaming would replace a link, and a file that is read-only, so follow the one and refuse the other.
    private static string Destination(string path)
    {
        var file = path.Contains('\0') ? throw Refuse(path, "this is not a valid path") : new FileInfo(path);
        var destination = file.LinkTarget is null ? file.FullName : RealPath(path);
        if (Directory.Exists(destination))
        {
            throw Refuse(path, "this is a folder, not a file");
        }

        try
        {
            File.Open(destination, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite).Dispose();
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            if (!Directory.Exists(Path.GetDirectoryName(destination)))
            {
                throw Refuse(path, "its folder does not exist", ProblemKind.FileNotFound);
            }
        }

        return destination;
    }

    private static InvalidInputException Refuse(string path, string message, ProblemKind kind = ProblemKind.FileAccess) =>
        new([new Problem(message) { Kind = kind, File = path }]);
}
