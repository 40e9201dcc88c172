namespace Billing.Inputs.Tests;

public class ArchiveTests
{
    private static readonly (string, byte[]) Rates = ("rates.csv", Utf8(MadeUp.Rates));

    [Fact]
    public void Nested_zips_are_flattened_workbooks_are_not_and_litter_is_skipped()
    {
        var members = Unpack(
            Packed.Zip(
                ("in/", []),
                ("in\\b.dat", Packed.Zip(Rates)),
                ("gme.zip", MadeUp.GmeWorkbook()),
                ("__MACOSX/._a", [1]),
                ("in/.DS_Store", [1])
            )
        );
        Assert.Equal(["a.zip/in/b.dat/rates.csv", "a.zip/gme.zip"], members.Select(member => member.Name));
        Assert.Equal(Rates.Item2, members[0].Content);
    }

    [Fact]
    public void A_workbook_is_not_an_archive_and_the_stream_is_left_at_its_start()
    {
        var (zip, workbook) = (new MemoryStream(Packed.Zip(Rates)), new MemoryStream(MadeUp.GmeWorkbook()));
        Assert.Equal(
            (true, false, 0, 0),
            (Archives.IsArchive(zip), Archives.IsArchive(workbook), zip.Position, workbook.Position)
        );
    }

    [Fact]
    public void A_wrong_checksum_refuses_the_member() =>
        IsRefused(Packed.Zip(Rates).WithDirectoryField(16, [1, 2, 3, 4]), "a.zip/rates.csv", "checksum");

    [Fact]
    public void An_encrypted_member_is_refused() =>
        IsRefused(Packed.Zip(Rates).WithDirectoryField(8, [1]), "a.zip/rates.csv", "encrypted");

    [Fact]
    public void A_member_that_understates_its_size_is_refused() =>
        IsRefused(Packed.Zip(Rates).DeclaringSize(10), "a.zip/rates.csv", "damaged");

    [Fact]
    public void A_member_past_the_limit_is_not_inflated() =>
        IsRefused(Packed.Zip(Rates).DeclaringSize(Limits.FileBytes + 1), "a.zip/rates.csv", "32 MB");

    [Fact]
    public void A_damaged_inner_zip_costs_only_itself() =>
        Assert.Equal(
            [false, true],
            Unpack(Packed.Zip(("b.zip", Packed.Zip(Rates)[..40]), Rates)).Select(member => member.Refusal is null)
        );

    [Fact]
    public void An_empty_zip_is_refused() => IsRefused(Packed.Zip(), "a.zip", "no files");

    [Fact]
    public void The_whole_tree_is_measured_before_any_member_is_given() =>
        IsRefused(
            Packed.Zip(Rates, ("b.zip", Packed.Zip(Enumerable.Repeat(Rates, 20)).DeclaringSize(30_000_000))),
            "a.zip",
            "512 MB"
        );

    [Fact]
    public void Too_many_entries_are_refused() =>
        IsRefused(
            Packed.Zip(Enumerable.Repeat(("a", Array.Empty<byte>()), Limits.ZipEntries + 1)),
            "a.zip",
            "10,000 entries"
        );

    [Fact]
    public void Nesting_is_allowed_up_to_the_limit()
    {
        var deepest = Enumerable
            .Range(1, Limits.ZipNesting - 1)
            .Aggregate(Packed.Zip(Rates), (inner, _) => Packed.Zip(("z", inner)));
        Assert.Null(Assert.Single(Unpack(deepest)).Refusal);
        IsRefused(Packed.Zip(("z", deepest)), "a.zip", "nested deeper");
    }

    private static List<Unpacked> Unpack(byte[] zip) => [.. Archives.Unpack("a.zip", new MemoryStream(zip))];

    private static void IsRefused(byte[] zip, string name, string cause)
    {
        var member = Assert.Single(Unpack(zip));
        Assert.Equal((name, null), (member.Name, member.Content));
        Assert.Contains(cause, member.Refusal);
    }
}
