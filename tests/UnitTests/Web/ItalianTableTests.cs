using Billing.Gateway.Console.Words;
using Billing.Inputs;
using Billing.Inputs.Supplies;
using Billing.Inputs.Tables;
using Billing.Inputs.Values;

namespace Billing.UnitTests.Web;

/// <summary>The Italian that the console shows can be written in a table, and a table's faults are shown in it.</summary>
public sealed class ItalianTableTests
{
    [Fact]
    public void A_column_may_be_headed_as_the_console_labels_it()
    {
        var layout = SuppliesTable.Layout;
        var columns = layout.Required.Concat(layout.Optional).Select(column => column.Split('|')[0]);
        var labelled = columns.Where(Glossary.Fields.ContainsKey).ToList();

        Assert.True(labelled.Count > 35);
        Assert.All(labelled, column =>
            Assert.Contains(column, layout.FindColumns(new Heading(Glossary.Fields[column].Italian)))
        );
    }

    [Theory]
    [InlineData(typeof(Use))]
    [InlineData(typeof(Treatment))]
    [InlineData(typeof(Payment))]
    [InlineData(typeof(Delivery))]
    [InlineData(typeof(PaymentOption))]
    [InlineData(typeof(SocialBonus))]
    [InlineData(typeof(Voltage))]
    [InlineData(typeof(Activation))]
    [InlineData(typeof(Quota))]
    public void A_choice_may_be_written_as_the_console_shows_it(Type choices)
    {
        var words = WireText.WordsOf(choices).ToList();

        Assert.All(words, word =>
            Assert.Equal([word], ItalianWords.FindMeanings(Glossary.Choices[word].Italian, words))
        );
    }

    [Fact]
    public void Each_of_a_row_s_faults_is_translated()
    {
        var file = Files.Rates("ASOS,,energy,ieri,2026-01-31,3%");

        var read = InputReader.Read(file, new ReadOptions(null, default, new SiiCodes()));

        Assert.Equal(
            "class è vuoto; from: 'ieri' non è una data: scriverla come 2026-01-31 o 31/01/2026; "
                + "value: '3%' ha un’unità diversa da €/kWh",
            Language.Italian.Cause(Assert.Single(read.Problems).Cause)
        );
    }
}
