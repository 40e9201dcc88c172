using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Supplies.Offers;

/// <summary>A quote that a contract may be signed on. Rating has the whole of it.</summary>
internal sealed record QuoteCopy(string Id, QuoteIssued Quote) : IDocument
{
    public static string StreamPrefix => "quote";

    public static void Register(StoreOptions store) => store.Document<QuoteCopy>();
}

internal sealed class QuoteHandler : IHandler<QuoteIssued>
{
    public Task Handle(QuoteIssued message, UnitOfWork work)
    {
        work.Session.Store(new QuoteCopy(message.Id, message));
        return Task.CompletedTask;
    }
}
