namespace Billing.UnitTests.MoneyYear;

/// <summary>What a simulated year must have had, or it proves nothing of it.</summary>
internal enum MoneyHappening
{
    // The customers.
    TransferForSeveralBills,
    PaidTwice,
    PaidInTwoParts,
    PaidOver,
    PaidInCash,
    NamedNothing,
    NamedOnlyThePod,
    MistypedTheNumber,
    StrangerPaid,

    // The bank.
    DebitRejected,
    DebitReturned,
    ReturnWithFee,
    ReturnReversed,
    TransferReversed,
    CreditedNet,
    FileRefused,
    FileRefusedAsDuplicate,
    Refunded,
    RefundBounced,

    // Its files.
    FileLate,
    FileOutOfOrder,
    FileRepeated,

    // The clerk.
    AllocatedByHand,
    WrongMatchMoved,
    WrongMatchUndone,
    SetAsideAndReopened,
    KeyedFromReceipt,
    KeyedTwice,
    KeyedCollection,
    TwinsParted,
    DuplicateSettled,
    DebitedAgain,
    MarkedAsCollected,
    FileForgottenAndMadeAgain,

    // The system.
    DuplicateFound,
    TwinsJoined,
    Reminder,
    FormalNotice,
    SuspensionProposed,
}
