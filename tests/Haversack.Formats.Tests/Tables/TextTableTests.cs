namespace Haversack.Formats.Tests.Tables;

public class TextTableTests
{
    private const string Items = "old oak 4 3; elm 1200.5 14";

    [Theory]
    [InlineData("| item | value | weight |\n|:--|--:|:-:|\n| old oak | 4 | 3 |\n| elm | 1,200.5 | 14 |\n")]
    [InlineData("item | value | weight\n- | - | -\nold oak | 4 | 3\n| elm | 1200.5 | 14 |")]
    [InlineData("# Trees\n\nOur trees, by weight; 2026.\n\n|**item**|value|weight|\n|-|-|-|\n|`old oak`|4|3|\n"
        + "|*elm*|**1200.5**|14|\n|**Total**|1204.5|17|\n\nSee the yard, or call.\n\n"
        + "## More\n|a|b|c|\n|-|-|-|\n|x|1|2|")]
    [InlineData("  item   | value  | weight | note \n---------+--------+--------+------\n"
        + " old oak |      4 |      3 | \n elm     | 1200.5 |     14 | \"\n(2 rows)\n\n")]
    [InlineData(" id | item | value | weight\n----+------+---+---\n    | old oak | 4 | 3\n  7 | elm | 1200.5 | 14\n")]
    [InlineData("+---------+--------+--------+\n| item    | value  | weight |\n+---------+--------+--------+\n"
        + "| old oak |      4 |      3 |\n| elm     | 1200.5 |     14 |\n+---------+--------+--------+\n"
        + "2 rows in set (0.00 sec)\n")]
    [InlineData("┌──────┬───────┬────────┐\n│ item │ value │ weight │\n├──────┼───────┼────────┤\n"
        + "│ old oak │ 4 │ 3 │\n│ elm │ 1200.5 │ 14 │\n└──────┴───────┴────────┘\n")]
    [InlineData("item|value|weight\nold oak|4|3\nelm|1200.5|14\n(2 rows)\n")]
    [InlineData("item     value    weight\nold oak  4        3\nelm      1,200.5  14\n")]
    [InlineData("Trees of 2026\n\nitem name  unit value  weight (kg)\n---------  ----------  -----------\n"
        + "old oak            $4         3 kg\nelm          $1,200.5        14 kg\n\nPrices as of March\n")]
    [InlineData("   item  value weight\nold oak      4      3\n    elm 1200.5     14\n")]
    [InlineData("      item   value  weight\n0  old oak     4.0       3\n1      elm  1200.5      14\n")]
    [InlineData("item     note   value   weight\r\nold oak         4       3\r\nelm      a, b   1200.5  14\r\n")]
    [InlineData("item\u00A0\u00A0   value\u00A0\u00A0weight\nold oak  4      3\nelm      1200.5  14\n")]
    [InlineData("item   value   weight\nold oak  4   3\nelm    1200.5  14\n")]
    public void A_drawn_or_aligned_table_gives_the_same_items(string text) =>
        Assert.Equal(Items, Files.Read(text, name: "t.txt").Items());

    [Fact]
    public void Single_spaces_separate_cells_below_known_headers() =>
        Assert.Equal("a 4 3; bc 15 4", Files.Read("item weight value\na 3 4\nbc 4 15\n").Items());

    [Theory]
    [InlineData("name note cost weight\na  1 2\nb x 3 4\n")]
    [InlineData("name  cost  weight\na     1     2\nb     3     4\n")]
    public void A_space_as_the_delimiter_may_part_empty_cells_or_line_cells_up(string text) =>
        Assert.Equal("a 1 2; b 3 4", Files.Read(text, new() { Delimiter = ' ' }).Items());

    [Theory]
    [InlineData("unit price\n16 GiB\n8 GiB\n", "16 16; 8 8")]
    [InlineData(" amount \n--------\n      5\n      7\n(2 rows)\n", "5 5; 7 7")]
    [InlineData("Plan | 2026\n-----------\nname,cost,weight\noak,4,3\n", "oak 4 3")]
    [InlineData("name,   cost,  weight\nold  oak,  4,  3\nelm,    5,     6\n", "old  oak 4 3; elm 5 6")]
    [InlineData("name,cost,weight\nbolt  8,4,3\nnut  8,5,6\n", "bolt  8 4 3; nut  8 5 6")]
    public void Spaces_within_cells_split_nothing(string text, string items) =>
        Assert.Equal(items, Files.Read(text).Items());

    [Fact]
    public void Columns_are_counted_without_the_border_and_a_bar_may_be_escaped() => Assert.Equal(
        "a|b 1 2",
        Files.Read("| x | y | z |\n|---|---|---|\n| a\\|b | 1 | 2 |", new() { ValueColumn = "2", WeightColumn = "3" })
            .Items());

    [Theory]
    [InlineData("item     value  weight\noak      4      3\nbolt 8          3\n", "line 3, column \"value\"")]
    [InlineData("item     value  weight\noak      4      3\nelm      4\n", "line 3, column \"weight\"")]
    [InlineData("item     value  weight\noak      4      3\nelm      4      3   9\n", "line 3: the row has 4 cells")]
    [InlineData("|item|value|weight|\n|-|-|-|\n|oak|4|3|\n|elm||3|\n", "line 4, column \"value\"")]
    public void A_missing_cell_is_not_filled_from_its_neighbour(string text, string place) =>
        Files.Refuses(() => Files.Read(text), place);

    [Fact]
    public void Seeded_tables_of_any_alignment_are_read_back()
    {
        var random = new Random(12);
        string[] names = ["a", "old oak", "bolt M8", "tea, green", "a rather long name"];
        for (int round = 0; round < 50; round++)
        {
            string[][] rows =
            [
                ["item name", "remark", "unit value", "weight"],
                .. Enumerable.Range(0, random.Next(1, 150)).Select(_ => new[]
                {
                    names[random.Next(names.Length)], random.Next(2) == 0 ? "" : names[random.Next(names.Length)],
                    $"{random.Next(1000)}", $"{random.Next(1000)}",
                }),
            ];
            int[] widths = [.. Enumerable.Range(0, 4).Select(column => rows.Max(row => row[column].Length))];
            bool[] toRight = [.. widths.Select(_ => random.Next(2) == 0)];
            string gap = new(' ', random.Next(2, 5));
            string text = string.Join('\n', rows.Select(row => string.Join(
                gap, row.Select((cell, i) => toRight[i] ? cell.PadLeft(widths[i]) : cell.PadRight(widths[i])))));

            Assert.Equal(
                string.Join("; ", rows[1..].Select(row => $"{row[0]} {row[2]} {row[3]}")), Files.Read(text).Items());
        }
    }

    [Theory]
    [InlineData("|a|b|\n|-|-|\n|1|2|\n", "|1")]
    [InlineData("cost  weight\n1     2\n", "1  ")]
    public void The_limits_on_columns_and_lines_hold(string start, string cell)
    {
        Files.Refuses(() => Files.Read(start + Files.Repeat(cell, 20_000)), "16384 columns");
        Files.Refuses(() => Files.Read(start + new string('x', 4_200_000)), "4194304 characters");
    }
}
