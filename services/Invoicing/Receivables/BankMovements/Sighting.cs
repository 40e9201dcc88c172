using System.Globalization;
using Billing.Inputs;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Receivables.BankMovements;

/// <summary>A movement as one file shows it. Ids are stored, so how they are made must never change.</summary>
/// <param name="File">The same for the same content, however often it is sent.</param>
/// <param name="References">
/// The bank's references for it, each with its place among the file's movements of the same reference and amount. So
/// two equal transfers under one reference stay two.
/// </param>
internal sealed record Sighting(BankMovement Reported, string Source, string File, IReadOnlyList<string> References)
{
    /// <summary>The id that its key alone gives. A release that did not keep movements knew it by this.</summary>
    public string KeyId => Fingerprint.Compute(Reported.Key);

    public string Id => Fingerprint.Compute(Identity);

    /// <summary>
    /// Its id if another file has one just like it, and no reference tells whether they are the same.
    /// </summary>
    public string IdInFile => Fingerprint.Compute($"{Identity} {File}");

    public bool CanBeMistaken => Reported.IsBooked() && References.Count == 0;

    /// <summary>A debit's rejection and each of its booked returns share a key, but are facts of their own.</summary>
    private string Identity =>
        Reported switch
        {
            { Kind: MovementKind.Return, Booking: { } booking } =>
                $"{Reported.Key} {Reported.Day.Iso()} {booking.EntryReference ?? booking.Reference}"
                    + $" {FormatAmount(booking.Amount)}",
            _ when Reported.RefusesADuplicate() => $"{Reported.Key} duplicate",
            _ => Reported.Key,
        };

    public static string FormatAmount(decimal amount) => amount.ToString("0.00", CultureInfo.InvariantCulture);

    public static IEnumerable<Sighting> ListAll(string file, IEnumerable<Sourced<BankMovement>> movements)
    {
        Dictionary<ReferencedAmount, Dictionary<string, int>> placesByKey = [];
        foreach (var (movement, source) in movements)
        {
            List<string> references = [];
            string?[] given = [movement.Booking?.EntryReference, movement.Booking?.Reference];
            foreach (var reference in given.OfType<string>().Distinct())
            {
                var alike = new ReferencedAmount(
                    reference,
                    movement.Kind == MovementKind.Credit,
                    movement.Booking?.Amount
                );
                placesByKey.TryAdd(alike, []);
                var places = placesByKey[alike];
                places.TryAdd(movement.Key, places.Count + 1);
                references.Add($"{reference}#{places[movement.Key]}");
            }

            yield return new Sighting(movement, source, file, references);
        }
    }

    private sealed record ReferencedAmount(string Reference, bool IsIn, decimal? Amount);
}
