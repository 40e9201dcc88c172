namespace Billing.Inputs.Tests;

public class RcuTests
{
    [Theory]
    [InlineData("12345678903_RCU_202602.csv")]
    [InlineData("12345678903_RCU_T_2602_1.csv")]
    public void A_row_counts_from_the_month_in_the_name(string name)
    {
        var (result, first) = (Read(MadeUp.Rcu, name), new LocalDate(2026, 2, 1));
        var expected = new TechnicalData(Pod.Parse(PodCode), first, new Stamp(first.AtMidnight(), false, 0))
        {
            Kw = 3,
            AvailableKw = 3.3m,
            Resident = true,
            Domestic = true,
            Treatment = Treatment.Bands,
            AnnualKwh = 1900,
            Bonus = SocialBonus.OneOrTwo,
            BonusFrom = new LocalDate(2026, 1, 1),
            BonusTo = new LocalDate(2026, 12, 31),
        };
        Assert.Equal((expected, "2026-02"), (result.Clean<MeterContent>().Technical.Only(), result.Context));
    }

    [Fact]
    public void Without_a_month_in_the_name_it_counts_from_this_month_and_says_so()
    {
        var result = Read(MadeUp.Rcu, "rcu.csv");
        var point = result.Clean<MeterContent>().Technical.Only();
        Assert.Equal((new LocalDate(2026, 3, 1), Options.Now), (point.From, point.Stamp.At));
        Assert.Contains("2026-03-01", Assert.Single(result.Notes));
    }

    [Theory]
    [InlineData(";B1;", ";B9;", "Sii:Bonus:B9")]
    [InlineData(";SI;", ";01;", "Sii:Residence:01")]
    [InlineData(";TD;", ";D2;", "Sii:DomesticTariff:D2")]
    [InlineData(";F;", ";X;", "Sii:Treatment:X")]
    public void An_unmapped_code_names_its_setting(string old, string code, string setting) =>
        Read(MadeUp.Rcu.With(old, code)).SetsAside(2, setting);

    [Fact]
    public void An_empty_bonus_says_nothing() =>
        Assert.Null(Read(MadeUp.Rcu.With(";B1;", ";;")).Clean<MeterContent>().Technical.Only().Bonus);
}
