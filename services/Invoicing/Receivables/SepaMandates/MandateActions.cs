using System.Text.RegularExpressions;
using Billing.Inputs;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Receivables.DirectDebits;

namespace Billing.Invoicing.Receivables.SepaMandates;

/// <summary>A field that is left out keeps its value. Empty texts remove the holder, BIC or address.</summary>
/// <param name="Holder">The account's, if that is not the customer.</param>
/// <param name="Address">The holder's, if it is not the customer's.</param>
internal sealed record CorrectMandate(
    string Reason,
    LocalDate? Signed = null,
    string? Holder = null,
    string? Bic = null,
    HolderAddress? Address = null
);

/// <summary>
/// What the office does to a supply's present mandate. Each action gives why it is refused, or null, and changes
/// nothing when it is repeated.
/// </summary>
internal sealed partial class MandateActions(TrackedAccount tracked, LocalDate today)
{
    private Account Account => tracked.Account;

    public string? Correct(CorrectMandate request) =>
        FindMistake(request) ?? Act(request.Reason, mandate => Correct(mandate, request));

    /// <summary>Its bills ask for a transfer from now on, as when the customer revokes it.</summary>
    public string? Stop(string reason) => Act(reason, mandate =>
        {
            if (Account.CurrentStop is null)
            {
                tracked.Record(new MandateStopped(Account.Mandate(), MandateStopped.ByOffice));
                Record(mandate, new MandateEntry(today, MandateChange.Stopped, Reason: reason));
            }
        });

    public string? Resume(string reason) => Act(reason, mandate =>
        {
            if (Account.CurrentStop is not null)
            {
                tracked.Record(new MandateResumed());
                Record(mandate, new MandateEntry(today, MandateChange.Resumed, Reason: reason));
            }
        });

    private void Correct(Mandate mandate, CorrectMandate request)
    {
        var signed = request.Signed ?? mandate.Signed;
        var account = mandate.Account with
        {
            Holder = Replace(mandate.Account.Holder, request.Holder?.Trim()),
            Bic = Replace(mandate.Account.Bic, TypedCodes.Compact(request.Bic)),
            Address = request.Address is { } address ? Normalise(address) : mandate.Account.Address,
        };
        if (signed == mandate.Signed && account == mandate.Account && !mandate.InDoubt)
        {
            return;
        }

        string?[] details = [signed.Iso(), account.Holder, account.Bic, account.Address?.Street, account.Address?.City];
        var detail = string.Join(", ", details.OfType<string>());
        var corrected = mandate with { Signed = signed, Account = account, InDoubt = false };
        Record(corrected, new MandateEntry(today, MandateChange.Corrected, detail, request.Reason));
    }

    private static string? Replace(string? kept, string? given) => given == "" ? null : given ?? kept;

    private static HolderAddress? Normalise(HolderAddress address) =>
        address is ("", "", "", "") ? null : address with { Country = address.Country.Trim().ToUpperInvariant() };

    private string? FindMistake(CorrectMandate request)
    {
        if (request.Signed is { } signed && (signed > today || signed.Year < 1970))
        {
            return "signed must be a day from 1970 up to today";
        }

        if (TypedCodes.Compact(request.Bic) is { Length: > 0 } bic && !Bic().IsMatch(bic))
        {
            return "bic must be a bank's code of 8 or 11 letters and digits";
        }

        var holder = request.Holder?.Trim();
        var holderMistake = holder is { Length: > 0 } ? FindTextMistake("holder", holder) : null;
        return holderMistake ?? FindAddressMistake(request.Address is { } given ? Normalise(given) : null);
    }

    private static string? FindAddressMistake(HolderAddress? address)
    {
        if (address is null)
        {
            return null;
        }

        if (address.Country.Length != 2 || !address.Country.All(char.IsAsciiLetter))
        {
            return "address needs the two letters of its country";
        }

        return FindTextMistake("address", address.Street)
            ?? FindTextMistake("address", address.Postcode)
            ?? FindTextMistake("address", address.City);
    }

    private static string? FindTextMistake(string field, string text) =>
        SupplyOrders.Text(field, text)
        ?? (SepaXml.FitName(text) == "" ? $"{field} cannot be written in Latin letters" : null);

    private string? Act(string reason, Action<Mandate> change)
    {
        if (SupplyOrders.Text("reason", reason) is { } mistake)
        {
            return mistake;
        }

        if (Account.CurrentMandate is not { } mandate)
        {
            return Mandates.NoMandate;
        }

        change(mandate);
        return null;
    }

    private void Record(Mandate mandate, MandateEntry entry) =>
        tracked.Record(new MandateRecorded(mandate.Note(entry)));

    [GeneratedRegex(@"^[A-Z0-9]{4}[A-Z]{2}[A-Z0-9]{2}([A-Z0-9]{3})?\z")]
    private static partial Regex Bic();
}
