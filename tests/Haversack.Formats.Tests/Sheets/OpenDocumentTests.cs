namespace Haversack.Formats.Tests.Sheets;

public class OpenDocumentTests
{
    private static readonly string Header = Row(Text("name"), Text("cost"), Text("weight"));

    [Fact]
    public void Repeats_groups_comments_and_hidden_sheets_are_followed()
    {
        string named =
            "<table-cell><annotation><p>mine</p></annotation><p>old<s c='2'/><span>oak</span></p></table-cell>";
        Instance instance = Files.Read(Workbook.OpenDocument($"""
            <table name='Old' style-name='hidden'>{Header}{Row(Text("x"), Number("9"), Number("9"))}</table>
            <table name='Empty'/>
            <table name='Plan'><table-header-rows>{Header}</table-header-rows>
            <table-row number-rows-repeated='2'>{named}
              <table-cell value-type='currency' value='0.30000000000000004' number-columns-repeated='2'><p>0,30 €</p>
              </table-cell><table-cell number-columns-repeated='16381'/></table-row>
            {Row("<covered-table-cell/>", Number("1.234"), Number("1E-3"))}
            <table-row number-rows-repeated='1048000'><table-cell number-columns-repeated='16384'/></table-row>
            {Row(Text("mine"), "<table-cell formula='of:=MAX([.B2:.B4])' value-type='float' value='5'/>", Number("1"))}
            </table>
            """));
        Assert.Equal("old  oak 0.3 0.3; old  oak 0.3 0.3; 1.234 0.001", instance.Items());
        Assert.Contains("Left out row 1048005", Assert.Single(instance.Notes));
    }

    [Theory]
    [InlineData("value-type='time' time-value='PT00H03M45S'><p>03:45</p>", "3:45")]
    [InlineData("value-type='time' time-value='PT25H30M00S'><p>25:30</p>", "25:30")]
    [InlineData("value-type='percentage' value='0.4'><p>40%</p>", "0.4")]
    public void A_cell_gives_its_value_and_not_its_looks(string cell, string shown)
    {
        Instance instance = Read(Row(Text("a"), Number("1"), $"<table-cell {cell}</table-cell>"));
        Assert.Equal(shown, instance.Weight.Unit.Format($"{instance.Weights[0]}"));
    }

    [Theory]
    [InlineData("<table-cell value-type='float' value='0'><p>#DIV/0!</p></table-cell>", "a formula failed")]
    [InlineData("<table-cell value-type='float' value='1' number-columns-repeated='2000000000'/>", "16384 columns")]
    [InlineData("<table-cell><p>a<s c='2000000000'/></p></table-cell>", "32767 characters")]
    [InlineData("<table-cell number-columns-repeated='-1'/>", "damaged")]
    public void A_bad_cell_is_refused(string cell, string cause) =>
        Files.Refuses(() => Read(Row(Text("a"), Number("1"), cell)), cause);

    [Fact]
    public void A_row_repeated_past_the_limit_is_refused_at_once() => Files.Refuses(
        () => Read($"<table-row number-rows-repeated='2000000000'>{Number("1")}</table-row>"), "16777216 rows");

    [Fact]
    public void A_password_is_named() => Files.Refuses(
        () => Files.Read(Workbook.Zip(("META-INF/manifest.xml", "<m><encryption-data/></m>"), ("content.xml", "?"))),
        "password");

    private static Instance Read(string rows) =>
        Files.Read(Workbook.OpenDocument($"<table name='S'>{Header}{rows}</table>"));

    private static string Row(params string[] cells) => $"<table-row>{string.Concat(cells)}</table-row>";

    private static string Text(string text) => $"<table-cell value-type='string'><p>{text}</p></table-cell>";

    private static string Number(string number) => $"<table-cell value-type='float' value='{number}'/>";
}
