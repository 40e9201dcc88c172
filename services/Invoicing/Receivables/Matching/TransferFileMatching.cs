using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Invoicing.Receivables.TransferFiles;

namespace Billing.Invoicing.Receivables.Matching;

/// <summary>Matches a movement to our own transfers: money out pays them, and money in is a bounce.</summary>
internal sealed class TransferFileMatching(BankLedger bank)
{
    private readonly Allocator _allocator = new(bank);

    private RefundLedger Refunds => bank.Receivables.Refunds;

    /// <summary>Those of the file that the movement names, or all of them if it may be the file's sum.</summary>
    public static List<RefundTransfer> FindTransfers(Movement movement, TransferFile file)
    {
        var clues = MovementClues.Read(movement);
        var named = file.Transfers.Where(transfer => clues.Transfers.Contains(transfer.EndToEndId)).ToList();
        if (named.Count > 0)
        {
            return named;
        }

        List<RefundTransfer> summed = IsSumOf(movement, file.Standing) ? file.Standing : [.. file.Transfers];
        if (clues.Transfers.Contains(file.Id))
        {
            return summed;
        }

        var isOnItsDays = movement.On >= file.Made && DebitMatching.ListFileDays(movement).Contains(file.Day);
        var isItsSum = clues.MayBeTransferSum && IsSumOf(movement, summed);
        return isOnItsDays && isItsSum ? summed : [];
    }

    /// <returns>Null if it is about none of them.</returns>
    public MovementOutcome? Match(Movement movement, MovementClues clues)
    {
        var byFile = bank.TransferFiles.All.Select(file => FindTransfers(movement, file));
        if (clues.MayBeTransferSum)
        {
            return MatchSum(movement, [.. byFile.Where(transfers => transfers.Count > 0)]);
        }

        List<RefundTransfer> named = [.. byFile.SelectMany(transfers => transfers)];
        var undoesABounce = movement is { IsIn: false, IsBooked: true, IsReversal: true };
        if (named.Count == 0 || undoesABounce)
        {
            return null;
        }

        return movement.IsBooked
            ? Settle(movement, named)
            : MovementOutcome.Waits($"the bank has refused {clues.Transfers[0]}: withdraw it, and set this aside");
    }

    private static bool IsSumOf(Movement movement, List<RefundTransfer> transfers) =>
        transfers.Sum(transfer => transfer.Amount) == movement.Amount;

    /// <summary>A bank may run a file twice, or one that is withdrawn, so such a sum is never just set aside.</summary>
    private MovementOutcome? MatchSum(Movement movement, List<List<RefundTransfer>> files) =>
        files.FindAll(transfers => transfers.TrueForAll(IsAwaited)) switch
        {
            [] when files.Count == 0 => null,
            [] => MovementOutcome.Waits("it could be the sum of a transfer file that is withdrawn, or paid already"),
            [var only] => Settle(movement, only),
            _ => MovementOutcome.Waits("it could be the sum of any of several transfer files"),
        };

    private bool IsAwaited(RefundTransfer transfer) =>
        Refunds[transfer.Refund] is { Movement: null } refund && refund.IsOrderedBy(transfer.EndToEndId);

    private MovementOutcome Settle(Movement movement, List<RefundTransfer> transfers)
    {
        if (!IsSumOf(movement, transfers))
        {
            return MovementOutcome.Waits("it names a transfer of ours, but is not its amount");
        }

        var doubts = transfers.Select(transfer => FindDoubt(movement, transfer));
        if (doubts.FirstOrDefault(doubt => doubt is not null) is { } cause)
        {
            return MovementOutcome.Waits(cause);
        }

        if (transfers.DistinctBy(transfer => transfer.Refund).Count() < transfers.Count)
        {
            return MovementOutcome.Waits("it names two transfers of one refund");
        }

        foreach (var transfer in transfers)
        {
            if (movement.IsIn)
            {
                _allocator.Bounce(movement.Id, Refunds[transfer.Refund]);
            }
            else
            {
                _allocator.PayRefund(movement.Id, Refunds[transfer.Refund]);
            }
        }

        return MovementOutcome.Allocated;
    }

    private string? FindDoubt(Movement movement, RefundTransfer transfer)
    {
        var refund = Refunds[transfer.Refund];
        var earlier = movement.IsIn ? refund.Bounce : refund.Movement;
        return earlier is null
            ? refund.FindConflictWith(transfer.EndToEndId, transfer.Amount)
            : $"the refund {refund.Id} has had such a movement already, so it may be the same money";
    }
}
