using Billing.Inputs;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Companies;
using Billing.Invoicing.Documents.EInvoices.Xml;
using Billing.Invoicing.Documents.Sending;
using Billing.Platform.Storage;
using Billing.Pricing;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Companies;

namespace Billing.Invoicing.Documents.EInvoices;

/// <summary>The new e-invoice, or else why there is none.</summary>
internal sealed record RemakeOutcome(EInvoice? EInvoice, IReadOnlyList<string> Causes);

/// <summary>Makes a bill's e-invoice again, after SdI has rejected it.</summary>
internal sealed class EInvoiceCommands(
    OfferCopyStore offerCopies,
    CompanyStore companies,
    EInvoiceSettings settings,
    SdiSettings sdi,
    IClock clock
)
{
    /// <summary>
    /// A rejected e-invoice goes again with the same number and amounts, the holder's and the company's details as
    /// they are now, and a new file name. The caller holds <see cref="Locks.EInvoices"/>.
    /// </summary>
    public async Task<RemakeOutcome> RemakeRejected(UnitOfWork work, Bill bill)
    {
        await work.Lock(Locks.Rendering);
        var company = await companies.Load(work.Session);
        if (!company.CanIssue)
        {
            return new RemakeOutcome(null, [CompanyValues.NotSet]);
        }

        var supplier = company.ToIssuer();
        var latest = await EInvoiceQueries.FindLatest(work.Session, bill);
        if (latest is null || !latest.MayBeReplaced(supplier.Vat))
        {
            return new RemakeOutcome(null, ["only an e-invoice that SdI has rejected is sent again"]);
        }

        if (latest.Hold is not null)
        {
            return new RemakeOutcome(null, ["the bill is cancelled, and SdI gets neither it nor its credit note"]);
        }

        var data = await LoadWithCurrentHolder(work, bill, supplier, latest.Receipt);
        var causes = FatturaPa.Check(data, settings);
        if (causes.Count > 0)
        {
            return new RemakeOutcome(null, causes);
        }

        var counter = await EInvoiceQueries.LoadCounter(work.Session, sdi);
        var corrected = await EInvoiceQueries.LoadCorrected(work.Session, [bill]);
        var file = EInvoiceFile.Write(data, counter.TakeNext(), settings, corrected);
        var replacement = file.ToRecord(clock.Today(), Blobs.HashOf(file.Xml)) with
        {
            ResentTo = bill.Cancellation is null ? TaxCodes.From(data.Bill.Customer) : null,
        };

        await work.StoreBlobs([file.Xml]);
        work.Session.Store(counter);
        work.Session.Insert(replacement);
        work.Session.Store(latest with { ReplacedBy = replacement.Id });
        return new RemakeOutcome(replacement, []);
    }

    private async Task<BillDocumentData> LoadWithCurrentHolder(
        UnitOfWork work,
        Bill bill,
        Issuer supplier,
        SdiReceipt? rejection
    )
    {
        var paper = await work.Session.LoadAsync<PaperRecord>(bill.Id);
        var account = await work.Session.LoadAsync<Account>(bill.Supply.ToString());
        if (paper is null || account?.Customer is not { } holder)
        {
            throw new InvalidOperationException($"The bill {bill.Number} lacks its document or its account.");
        }

        var offers = await offerCopies.Load(work.Session, [bill.Offer]);
        var costs = await work.Load<CostCopy>(BillLines.CostIds(bill));

        // A cancellation stays with the taxpayer whose bill it cancels, unless SdI refuses those very codes.
        var codesAreRefused = rejection is not null && CodeRejections.FindIn(rejection) is not null;
        var keepsCodes = bill.Cancellation is not null && !codesAreRefused;
        var addressee = keepsCodes ? TaxCodes.From(bill.Customer).ApplyTo(holder) : holder;
        var readdressed = bill with { Customer = addressee };
        return BillDocumentBuilder.Build(readdressed, paper.RequiredFacts, offers, costs, supplier);
    }
}
