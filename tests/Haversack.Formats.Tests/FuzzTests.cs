using System.Globalization;
using System.Text;

namespace Haversack.Formats.Tests;

/// <summary>Damages good files at random. Set HAVERSACK_FUZZ_ROUNDS for a longer run.</summary>
public class FuzzTests
{
    private static readonly int Rounds = int.Parse(
        Environment.GetEnvironmentVariable("HAVERSACK_FUZZ_ROUNDS") ?? "1000", CultureInfo.InvariantCulture);

    private static readonly string[] Samples =
    [
        "Title\nname,cost,weight,quantity,required\n\"a, b\",$1.50,2 kg,3,yes\n"
            + "c,\"$1,200\",4 kg,unlimited,\nTotal,,6\n",
        "Name;Preis;Gewicht\r\nä;1,5;1.200\r\nb;(2);3e2\r\n;-0,5;1.500\r\n",
        "1,234\n500\n7.5\n",
        "3\n10\n\n5 6\n7.5 8\n1 2\n",
        "2\n0 5 6\n1 7 8\n10\n",
        "2 10\n5 6\n7 8\n0 1\n",
        "a\nn 1\nc 9\nz 7\ntime 0\n1,7,8,1\n-----\n\nb\nn 1\nc 9\nz 7\ntime 0\n1,7,8,1\n-----\n",
        """{"version":1,"demand":4,"maxItems":2,"items":[{"name":"a","cost":1,"weight":2.5,"quantity":3}]}""",
        "<row r='1'><c r='A1' t='str'><v>cost</v></c></row><row r='2'><c r='A2'><v>1.5</v></c></row>",
        "1\n4 2 0\n5 6 7 8\n1 2 3 4\n4 3 2 1\n5 5\n",
        """{"version":2,"goal":{"minimize":"a"},"limits":[{"total":"a","per":"g","group":"x","atLeast":1}],"items":"""
            + """[{"name":"p","columns":{"a":1,"g":"x"},"needs":[2]},{"columns":{"a":2,"g":null},"needs":["p"]}]}""",
    ];

    private static readonly string[] Pieces =
    [
        ",", ";", "\t", " ", "\n", "\r", "\"", "'", ".", "-", "e", "E9", "0", "1", ",000", "99999999999999999999", "(",
        ")", "$", "%", "#", "[", "]", "{", "}", ":", "\\", "\0", "\uFEFF", "\uFFFF", "😀", "Total", "weight", "n ", "--",
    ];

    public static TheoryData<int> SampleNumbers => [.. Enumerable.Range(0, Samples.Length)];

    [Theory]
    [MemberData(nameof(SampleNumbers))]
    public void A_damaged_file_is_read_or_refused_in_words(int sample)
    {
        var random = new Random(sample);
        int read = 0, refused = 0;
        for (int round = 0; round < Rounds; round++)
        {
            string text = Damage(Samples[sample], random);
            byte[] bytes = Samples[sample][0] == '<' ? Workbook.OfXml(("S", text)) : Encoding.UTF8.GetBytes(text);
            bytes = random.Next(10) == 0 ? Files.Gzip(bytes) : bytes;
            if (random.Next(5) == 0 && bytes.Length > 0)
            {
                bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            }

            ReadOptions options = RandomOptions(random);
            Exception crash = Record.Exception(() =>
            {
                ReadResult[] results = Files.ReadAll(bytes, options);
                Assert.NotEmpty(results);
                Array.ForEach(results, Check);
                read += results.Count(result => result.Error is null);
                refused += results.Count(result => result.Error is not null);
            });
            Assert.True(crash is null, $"{Wording.Printable(text)}\n{Convert.ToHexString(bytes)}\n{options}\n{crash}");
        }

        Assert.True(read > Rounds / 100 && refused > Rounds / 100, $"{read} read and {refused} refused");
    }

    private static void Check(ReadResult result)
    {
        if (result.Instance is { IsPlain: false } model)
        {
            string json = Files.Write(model, FileFormat.Json);
            Assert.Equal(json, Files.Write(Files.Read(json), FileFormat.Json));
        }
        else if (result.Instance is { } instance)
        {
            Assert.Equal(instance.Items(), Files.Read(Files.Write(instance, FileFormat.Json)).Items());
        }
        else
        {
            Assert.DoesNotContain(result.Error.Message, char.IsControl);
        }
    }

    private static ReadOptions RandomOptions(Random random) => new()
    {
        Format = random.Next(6) == 0 ? (FileFormat)random.Next(7) : null,
        Sense = (Sense)random.Next(2),
        WeightColumn = random.Next(8) == 0 ? "2" : null,
        DecimalMark = random.Next(8) == 0 ? ",."[random.Next(2)] : null,
        SkipInvalid = random.Next(2) == 0,
        KeepRows = true,
    };

    private static string Damage(string text, Random random)
    {
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            int start = random.Next(text.Length + 1), end = Math.Min(text.Length, start + random.Next(4));
            text = random.Next(12) switch
            {
                0 => text[..start],
                1 => text + text[start..],
                2 or 3 => text[..start] + text[end..],
                _ => text[..start] + Pieces[random.Next(Pieces.Length)] + text[end..],
            };
        }

        return text;
    }
}
