namespace Mlx90393.Benchmarks.Docs;

/// <summary>The "docs" command: measures the tables of the README and the manual, and writes them into their pages.</summary>
internal static class DocsCommand
{
    private static readonly Dictionary<string, Action> Tables = new()
    {
        ["headlines"] = Headlines.Print,
        ["mountings"] = BuildAccuracy.PrintMountings,
        ["heat"] = BuildAccuracy.PrintHeat,
        ["builds"] = () => BuildAccuracy.PrintRandomBuilds(Tolerance.Loose),
        ["motion"] = MotionAccuracy.PrintSummary,
        ["sliders"] = PositionAccuracy.PrintSliderSummary,
        ["sticks"] = PositionAccuracy.PrintStickSummary,
        ["rates"] = Rates.PrintBoards,
        ["load"] = Rates.PrintLoad,
        ["targets"] = () => TargetTable.Print(),
    };

    /// <summary>Returns false if a page is faulty, or if it only checks and a table is stale.</summary>
    public static bool Run(bool onlyChecks)
    {
        try
        {
            string root = FindRoot();
            List<string> paths = FindPages(root);
            Dictionary<string, string> tables = Tables.ToDictionary(table => table.Key, table => Measure(table.Key));
            bool isFresh = true;

            // Measuring takes a while, so the pages are read again, lest an edit made meanwhile be lost.
            foreach (string path in paths)
            {
                MarkedPage page = ReadPage(root, path);
                string[] stale = [.. page.StaleTables(tables)];
                if (stale.Length == 0)
                {
                    continue;
                }

                isFresh = false;
                if (!onlyChecks)
                {
                    File.WriteAllText(Path.Combine(root, path), page.With(tables));
                }

                Console.WriteLine($"{path}: {(onlyChecks ? "stale" : "rewrote")} {string.Join(", ", stale)}");
            }

            Console.WriteLine(isFresh ? "Every table is up to date." : onlyChecks ? "Run this without --check to rewrite them." : "Read the text around those tables too.");
            return isFresh || !onlyChecks;
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            Console.Error.WriteLine(failure.Message);
            return false;
        }
    }

    private static string Measure(string name)
    {
        Console.WriteLine($"Measuring {name}");
        return Table.Capture(Tables[name]);
    }

    private static string FindRoot()
    {
        for (DirectoryInfo? folder = new(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "nanoFramework.sln")))
            {
                return folder.FullName;
            }
        }

        throw new DirectoryNotFoundException("This program must be built inside a clone of the repository, to find the docs.");
    }

    private static List<string> FindPages(string root)
    {
        IEnumerable<string> manual = Directory.EnumerateFiles(Path.Combine(root, "docs"), "*.md", SearchOption.AllDirectories);
        List<string> paths = ["README.md", .. manual.Select(path => Path.GetRelativePath(root, path)).Order()];
        List<string> marked = [.. paths.SelectMany(path => ReadPage(root, path).TableNames)];

        // A table that has lost both of its markers would otherwise go stale unnoticed.
        string? unmarked = Tables.Keys.Except(marked).FirstOrDefault();
        return unmarked is null ? paths : throw new InvalidDataException($"No page has the marker <!-- table: {unmarked} -->.");
    }

    private static MarkedPage ReadPage(string root, string path)
    {
        try
        {
            var page = new MarkedPage(File.ReadAllText(Path.Combine(root, path)));
            string? unknown = page.TableNames.Except(Tables.Keys).FirstOrDefault();
            return unknown is null ? page : throw new FormatException($"there is no table '{unknown}'. The tables are {string.Join(", ", Tables.Keys)}");
        }
        catch (FormatException failure)
        {
            throw new InvalidDataException($"{path}: {failure.Message}.", failure);
        }
    }
}
