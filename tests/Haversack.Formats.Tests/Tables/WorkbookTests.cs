namespace Haversack.Formats.Tests.Tables;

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
}
