namespace Billing.UnitTests.Life;

/// <summary>The kinds of event that the seeds must reach between them.</summary>
internal enum Happening
{
    // Contracts
    Signing,
    FirstDayBroughtForward,
    FirstDayPutOff,
    EndEntered,
    EndPutOffBeforeClosing,
    EndPutOffAfterClosing,
    EndBroughtForwardBeforeClosing,
    EndBroughtForwardAfterClosing,
    ReturnAfterGap,
    ChangeOfHolder,

    // Changes dated back
    UseChanged,
    ResidenceChanged,
    PowerChanged,
    BonusChanged,
    ReducedVatChanged,
    VatRateChanged,
    TechnicalFlow,
    RcuExtract,

    // Plans
    PlanJoined,
    PlanLeft,
    PlanChoice,
    RataFissaUpdated,
    ConguaglioBilled,
    VatChangedOnPlan,

    // Meter data
    MonthlyReading,
    EstimatedReading,
    UnvalidatedReading,
    SelfReading,
    ReadingAtWorks,
    Quantity,
    History,
    SwitchReading,
    ChangeOfHolderReading,
    ActivationReading,
    DeactivationReading,
    EstimatedBorder,
    MeterChange,
    RemovalRectified,
    Rectification,
    Cancellation,
    Curve,
    CurveWithKa,
    CurveRectified,
    CurveCancelled,
    DailyBlocks,
    FlowOvertaken,
    FlowRepeated,

    // Bills
    EstimateBilled,
    Recalculation,
    SecondClosingBill,
}
