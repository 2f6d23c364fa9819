namespace Mlx90393.Cli.Files;

/// <summary>A column of a table, and the headings that people give it: one of its names, then perhaps one of its units.</summary>
/// <param name="Heading">The documented heading.</param>
/// <param name="Names">In lower case without punctuation. Where a header has several of them, the earlier one wins. "" lets a unit stand alone.</param>
/// <param name="Units">Each with its size in the documented unit.</param>
internal sealed record CsvColumn(string Heading, string[] Names, params (string Name, double Scale)[] Units)
{
    /// <summary>Whether the table may lack it. Only the last column can be optional, and only a heading with a unit gives it.</summary>
    public bool IsOptional { get; init; }

    /// <summary>The cells of a header that fit this column best. More than one is a tie.</summary>
    public List<CsvHeading> Find(string[] header)
    {
        var found = header.SelectMany(Match).ToList();
        return [.. found.Where(match => match.Rank == found.Min(other => other.Rank)).Select(match => match.Heading)];
    }

    private IEnumerable<(CsvHeading Heading, int Rank)> Match(string cell, int position)
    {
        string[] words = [.. Csv.Words(cell).Where(word => word != "in")];
        string letters = string.Concat(words);
        foreach ((int rank, string name) in Names.Index())
        {
            if (letters == name && name != "" && !IsOptional)
            {
                yield return (new CsvHeading(Printable.Text(cell), position, LacksUnit: Units.Length > 0), Names.Length + rank);
            }

            // A unit of one letter must stand apart: "t (s)" is in seconds, but "ts" and "times" need not be.
            foreach ((string unit, double scale) in Units.Where(unit => letters == name + unit.Name && (unit.Name.Length > 1 || words[^1] == unit.Name)))
            {
                yield return (new CsvHeading(Printable.Text(cell), position, scale), letters == string.Concat(Csv.Words(Heading)) ? -1 : rank);
            }
        }
    }
}

/// <summary>Where a file has a column, and what its numbers must be multiplied by.</summary>
internal sealed record CsvHeading(string Text, int Position, double Scale = 1, bool LacksUnit = false);
