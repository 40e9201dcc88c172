namespace Billing.UnitTests.Pins;

[Collection(nameof(Programs))]
public sealed class OpenApiTests
{
    [Fact]
    public async Task The_api_document_is_the_pinned_one() =>
        ApiDocumentPin.AssertSame((await Programs.Described).ApiDocument);
}
