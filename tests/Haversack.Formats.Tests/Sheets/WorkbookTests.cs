namespace Haversack.Formats.Tests.Sheets;

public class WorkbookTests
{
    private static readonly object[] Header = ["name", "cost", "weight"];

    [Fact]
    public void Stored_numbers_are_read_as_their_shortest_text_and_never_doubted()
    {
        byte[] book = Workbook.Of(
            ("S", [["Prices"], [], Header, ["a", 0.1, 1.234], ["b", "2,5 €", 1e-7], [7, 3, 1e21]]));
        Instance instance = Files.Read(book);
        Assert.Equal("a 0.1 1.234; b 2.5 0.0000001; 7 3 1000000000000000000000", instance.Items());
        Assert.Equal("S", instance.Columns.Sheet);
    }

    [Fact]
    public void A_number_has_the_15_digits_that_a_spreadsheet_shows() => Assert.Equal(
        "a 0.3 0.333333333333333", Read(["a", 3 * 0.1, 1.0 / 3]).Items());

    [Theory]
    [InlineData("<c t='s'><v>1</v></c>", "old oak!")]
    [InlineData("<c s='4'><v>46023</v></c>", "2026-01-01")]
    [InlineData("<c s='4' t='d'><v>2026-01-01T10:30:00</v></c>", "2026-01-01 10:30:00")]
    [InlineData("<c t='b'><v>1</v></c>", "True")]
    [InlineData("<c t='str'><f>A1</f><v>elm</v></c>", "elm")]
    public void Every_kind_of_cell_has_its_text(string cell, string name) =>
        Assert.Equal(name, Read([cell, 1, 2]).ItemName(0));

    [Theory]
    [InlineData("<c s='2'><v>2.6041666666666665E-3</v></c>", 225, 480)]
    [InlineData("<c s='2' t='d'><v>00:03:45.000</v></c>", 225, 480)]
    [InlineData("<c s='3'><v>1.0625</v></c>", 91_800, 28_800)]
    public void A_time_is_a_duration_and_its_limit_is_read_as_the_cells_are_shown(string cell, long seconds, long limit)
    {
        Assert.True(Limit.TryParse("8:00", out Limit typed));
        Instance instance = Read(["a", 1, cell]).With(new() { Capacity = typed });
        Assert.Equal((seconds, limit), (instance.Weights[0], instance.ExactLimit.Value));
    }

    [Fact]
    public void Percentages_and_mixed_currencies_in_the_format_get_notes()
    {
        Instance instance = Read(
            ["a", "<c s='5'><v>5</v></c>", "<c s='1'><v>0.4</v></c>"], ["b", "<c s='6'><v>7</v></c>", 0.5]);
        Assert.Equal("a 5 0.4; b 7 0.5", instance.Items());
        Assert.Contains("40% is 0.4", instance.AllNotes());
        Assert.Contains("\"$\" and, in row 3, as \"€\"", instance.AllNotes());
    }

    [Theory]
    [InlineData("SUMPRODUCT(B2:B201,$D$2:$D$201)", "SUMIF(D2:D201,1,C2:C201)", 200)]
    [InlineData("SUMPRODUCT(Cost,Take)", "SUBTOTAL(109,Items[weight])", 200)]
    [InlineData("SUM(D202:F202)", "SUM(Parts!C2:C9)", 201)]
    [InlineData("B201*2", "VLOOKUP(A202,C2:C9,1)", 201)]
    public void A_row_of_formulas_over_its_own_columns_is_no_item(string cost, string weight, int count)
    {
        object[] last = ["mine", $"<c><f>{cost}</f><v>1</v></c>", $"<c><f>{weight}</f><v>1</v></c>"];
        Assert.Equal(count, Read([.. Enumerable.Repeat<object[]>(["a", 3, 4], 200), last]).Count);
    }

    [Fact]
    public void Sums_above_their_groups_are_left_out_and_the_groups_kept()
    {
        object[] sums = ["Fruit", "<c><f t='shared' si='0'>SUM(B5:B6)</f><v>8</v></c>", "<c><f si='0'/><v>10</v></c>"];
        Assert.Equal("a 1 2; b 3 4; c 5 6", Read(["a", 1, 2], [], sums, ["b", 3, 4], ["c", 5, 6]).Items());
    }

    [Fact]
    public void A_formula_without_its_result_is_not_a_no() => Files.Refuses(
        () => Files.Read(Workbook.Of(("S", [["cost", "weight", "required"], [1, 2, "<c><f>A2>0</f><v/></c>"]]))),
        "\"required\"",
        "formula has no result");

    [Fact]
    public void Cells_beside_the_table_are_no_part_of_it() => Assert.Equal(
        "a 1 2", Read(["a", 1, 2, null, "Budget", 9], [null, null, null, null, "Rate", 3]).Items());

    [Fact]
    public void An_old_workbook_is_read_with_its_times()
    {
        Instance instance = InstanceReader.Read(Path.Combine(AppContext.BaseDirectory, "Sheets", "songs.xls"));
        Assert.Equal("café 0.3 225; tea 5 3723", instance.Items());
    }

    [Theory]
    [InlineData("xl/workbook.bin", "binary workbook (.xlsb)")]
    [InlineData("Index/Document.iwa", "Numbers")]
    [InlineData("word/document.xml", "Word")]
    [InlineData("items.csv", "a zip archive")]
    public void An_archive_of_another_kind_is_named(string part, string name) =>
        Files.Refuses(() => Files.Read(Workbook.Zip((part, "x"))), name, "does not read");

    [Theory]
    [InlineData("%PDF-1.7\n", "PDF")]
    [InlineData("<html><table><tr><td>1</td></tr></table></html>", "HTML")]
    [InlineData("<?xml version='1.0'?><Workbook xmlns='urn:schemas-microsoft-com:office:spreadsheet'/>", "2003")]
    [InlineData("SQLite format 3\0", "SQLite")]
    public void So_is_any_other_format(string start, string name) =>
        Files.Refuses(() => Files.Read(start, name: "t.xls"), name, "does not read");

    [Fact]
    public void The_first_visible_sheet_with_items_is_read_unless_another_is_named()
    {
        byte[] book = Workbook.Of(
            ("_old", [Header, ["x", 1, 1]]),
            ("Cover", [["Report"], ["Year", 2024]]),
            ("North", [Header, ["n", 1, 2]]),
            ("South", [Header, ["s", 3, 4]]));
        Assert.Equal("n 1 2", Files.Read(book).Items());
        Assert.Contains("\"South\"", Files.Read(book).AllNotes());
        Assert.Equal("s 3 4", Files.Read(book, new() { Sheet = "south" }).Items());
        Files.Refuses(() => Files.Read(book, new() { Sheet = "Soth" }), "nearest is \"South\"");
    }

    [Theory]
    [InlineData("n/a", "\"n/a\" is not a number")]
    [InlineData("#DIV/0!", "a formula failed")]
    public void A_bad_cell_gives_sheet_row_and_column(string cell, string cause) => Files.Refuses(
        () => Files.Read(Workbook.Of(("S", [Header, [], ["a", 1, 2], ["b", cell, 2]])), name: "t.xlsx"),
        "t.xlsx, sheet \"S\", row 4, column \"cost\"",
        cause);

    [Fact]
    public void A_damaged_workbook_is_refused()
    {
        Files.Refuses(() => Files.Read(Workbook.Of(("S", [Header]))[..200]), "damaged");
        Files.Refuses(() => Files.Read("cost\n1", new() { Format = FileFormat.Xlsx }), "not an Excel workbook");
    }

    [Fact]
    public void A_cell_longer_than_Excel_allows_is_refused() => Files.Refuses(
        () => Files.Read(Workbook.Of(("S", [Header, [new string('x', 40_000), 1, 2]]))), "row 2", "limit of 32767");

    [Theory]
    [InlineData("<row r='1'><c r='XFE1'><v>1</v></c></row>", "16384 columns")]
    [InlineData("<row r='16777217'><c><v>1</v></c></row>", "16777216 rows")]
    public void A_cell_past_the_end_of_any_sheet_is_refused(string rows, string limit) =>
        Files.Refuses(() => Files.Read(Workbook.OfXml(("S", rows))), limit);

    private static Instance Read(params object[][] rows) => Files.Read(Workbook.Of(("S", [Header, .. rows])));
}
