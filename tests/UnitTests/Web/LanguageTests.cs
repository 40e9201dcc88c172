using System.Text;
using Billing.Gateway.Console.Forms;
using Billing.Gateway.Console.Words;

namespace Billing.UnitTests.Web;

public sealed class LanguageTests
{
    [Theory]
    [InlineData("it", "4,5", "4.5")]
    [InlineData("it", "4.5", "4.5")]
    [InlineData("it", "2,700", "2.7")]
    [InlineData("it", "2.700", null)]
    [InlineData("en", "2.700", "2.7")]
    [InlineData("en", "2,700", null)]
    [InlineData("it", "1.234,50", null)]
    [InlineData("en", "1e3", null)]
    [InlineData("en", "-12", "-12")]
    public void A_typed_number_is_read_only_if_it_has_one_meaning(string language, string typed, string? read) =>
        Assert.Equal(read, Language.FromCode(language).Parse(typed)?.Plain());

    [Fact]
    public void Amounts_are_written_as_each_language_writes_them() =>
        Assert.Equal(
            ["1.234,50\u00a0€", "1,234.50\u00a0€"],
            [Language.Italian.Euro(1234.5m), Language.English.Euro(1234.5m)]
        );

    [Theory]
    [InlineData("12 days × the daily mean of 2026-01", "12 giorni × media giornaliera di 2026-01")]
    [InlineData("the load curve; name is taken", "curva di carico; name è già in uso")]
    [InlineData(
        "the registers of 2026-02-28 less those of 2026-01-31, times 1.5",
        "letture del 28/02/2026 meno quelle del 31/01/2026, per 1,5"
    )]
    [InlineData("something {0} new", "something {0} new")]
    public void A_services_sentence_is_translated_with_its_parts_or_else_left_as_it_is(
        string english,
        string italian
    ) => Assert.Equal(italian, Language.Italian.Cause(english));

    /// <summary>A sentence that is reworded in a service would otherwise fall back to English unnoticed.</summary>
    [Fact]
    public void Every_template_is_still_in_the_words_of_some_service()
    {
        var programs = Directory
            .GetFiles(AppContext.BaseDirectory, "Billing.*.dll")
            .Where(path => !path.Contains("Tests.dll"))
            .Select(File.ReadAllBytes)
            .ToList();

        Assert.True(Causes.Templates.Count > 600);
        Assert.All(Causes.Templates.SelectMany(template => template.Fragments).Distinct(), fragment =>
            Assert.True(
                programs.Exists(program => program.AsSpan().IndexOf(Encoding.Unicode.GetBytes(fragment)) >= 0),
                $"No service says '{fragment}'."
            )
        );
    }

    [Fact]
    public void Every_field_and_choice_of_a_form_has_its_words()
    {
        var fields = FormRoutes.All.SelectMany(form => form.Fields).ToList();

        Assert.Empty(fields.Select(field => field.Name).Except(Glossary.Fields.Keys));
        Assert.Empty(
            fields
                .SelectMany(field => field.Choices)
                .Concat(WireText.WordsOf(typeof(Inputs.FileKind)))
                .Except(Glossary.Choices.Keys)
        );
    }
}
