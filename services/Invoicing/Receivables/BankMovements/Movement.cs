using Billing.Inputs;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Receivables.BankMovements;

internal enum MovementStatus
{
    Waiting,
    Allocated,
    SetAside,

    /// <summary>It is another movement, seen again. It is none of the bank's money.</summary>
    Duplicate,
}

/// <summary>
/// What a bank has reported, which is a fact, and all that was decided about it. Its events rebuild all of it, and the
/// payments' lock guards it.
/// </summary>
/// <param name="Reported">With the details of every file that has shown it.</param>
/// <param name="Source">The line of the first such file.</param>
internal sealed record Movement(string Id, BankMovement Reported, string Source) : IDocument
{
    public static string StreamPrefix => "movement";

    /// <summary>
    /// Tells the first file from others by its content. Null if it is from before movements were kept.
    /// </summary>
    public string? File { get; init; }

    /// <summary>The bank's references for it. See <see cref="Sighting.References"/>.</summary>
    public IReadOnlyList<string> References { get; init; } = [];

    /// <summary>All that it has had, those that were undone too.</summary>
    public IReadOnlyList<Allocation> Allocations { get; init; } = [];

    /// <summary>The latest says what becomes of the money that is not allocated.</summary>
    public IReadOnlyList<MovementMarked> Marks { get; init; } = [];

    public MovementStatus Status
    {
        get
        {
            var isAllocated = IsBooked ? Left == 0 : Standing.Any();
            return isAllocated ? MovementStatus.Allocated : LastMark?.Status ?? MovementStatus.Waiting;
        }
    }

    public string StatusKey => Status.Word();

    /// <summary>Orders movements by their days.</summary>
    public string Cursor => $"{On.Iso()}-{Id}";

    /// <summary>The day on which it counts in the bank's balances.</summary>
    public string BookedKey => (Reported.Booking?.StatementDay ?? On).Iso();

    public MovementPosition Position => MovementPosition.From(this);

    /// <summary>The system may still find what it is for. It never overrules the office.</summary>
    public bool Retriable =>
        Status is MovementStatus.Waiting or MovementStatus.SetAside
        && !Standing.Any()
        && !IsDecidedByOffice
        && LastMark?.Other is null;

    /// <summary>The list of payments shows what waits, and what the office has set aside.</summary>
    public bool ListedAsPayment =>
        Status == MovementStatus.Waiting || (Status == MovementStatus.SetAside && IsDecidedByOffice);

    internal LocalDate On => Reported.Day;

    internal BankFormat Format => Reported.Booking?.Format ?? BankFormat.Xml;

    /// <summary>Never negative, and without any fee. Zero where a status report gives none.</summary>
    internal decimal Amount => Reported.Amount ?? 0;

    internal bool IsIn => Reported.Kind == MovementKind.Credit;

    /// <summary>False for what a status report says, which moves no money.</summary>
    internal bool IsBooked => Reported.IsBooked();

    /// <summary>A fee that the bank booked with it. It is set aside by rule.</summary>
    internal decimal BookedFee => (Reported.Booking?.Amount ?? Amount) - Amount;

    internal bool IsReversal => Reported.Kind == MovementKind.Return || Reported.Booking is { IsReversal: true };

    internal IEnumerable<Allocation> Standing => Allocations.Where(allocation => allocation.Undone is null);

    /// <summary>What is not allocated.</summary>
    internal decimal Left => Math.Max(0, Amount - Standing.Sum(allocation => allocation.Amount));

    internal MovementMarked? LastMark => Marks is [.., var last] ? last : null;

    internal string? DuplicateOf => Status == MovementStatus.Duplicate ? LastMark?.Other : null;

    internal bool WasExamined => Marks.Count > 0 || Allocations.Count > 0;

    internal bool IsDecidedByOffice =>
        Marks.Any(mark => mark.ByOffice) || Allocations.Any(allocation => allocation.Reason is not null);

    public static Movement Start(string id, MovementReported reported) =>
        new(id, reported.Reported, reported.Source) { File = reported.File, References = reported.References };

    public Movement Apply(IMovementEvent happened) =>
        happened switch
        {
            MovementReported reported => Start(Id, reported),
            MovementSeenAgain seen => this with { Reported = seen.Reported, References = seen.References },
            MovementAllocated allocated => this with { Allocations = [.. Allocations, .. allocated.Allocations] },
            AllocationsUndone undone => this with { Allocations = Undo(undone) },
            MovementMarked mark => this with { Marks = [.. Marks, mark] },
            _ => throw new InvalidOperationException($"{happened.GetType().Name} is not a movement's event."),
        };

    /// <summary>An amount of it as the account sees it: negative for money out.</summary>
    public decimal Signed(decimal amount) => IsIn ? amount : -amount;

    private List<Allocation> Undo(AllocationsUndone undone)
    {
        var numbers = undone.Numbers.ToHashSet();
        return
        [
            .. Allocations.Select(allocation =>
                numbers.Contains(allocation.Number) ? allocation with { Undone = undone.Undoing } : allocation
            ),
        ];
    }
}
