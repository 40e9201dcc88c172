namespace Billing.Cli.Simulation.Demos;

/// <summary>What can happen to a supply of the demo in a given month.</summary>
internal enum Incident
{
    /// <summary>The month's reading comes after the run, which estimates it.</summary>
    LateReading,

    /// <summary>The month's reading is too high, and is rectified after the run.</summary>
    Overread,

    /// <summary>The month's reading is below the one before, and nobody corrects it.</summary>
    FallenRegister,

    /// <summary>The month's reading lacks the peak.</summary>
    NoPeak,

    /// <summary>The month's reading has a number that cannot be read.</summary>
    GarbledReading,

    /// <summary>The bill issued in the month is never paid.</summary>
    Unpaid,

    /// <summary>
    /// The debit of the bill issued in the month comes back. The customer pays by transfer a month later.
    /// </summary>
    ReturnedDebit,

    /// <summary>The bill issued in the month is paid by a transfer that names nothing.</summary>
    VagueTransfer,

    /// <summary>SdI does not know the recipient's code on the bill issued in the month.</summary>
    RejectedEInvoice,

    /// <summary>The SII gives another annual consumption than the customer did.</summary>
    SiiDiffers,

    /// <summary>The customer asks for the plan's credit to be paid out.</summary>
    AsksPayout,

    /// <summary>The office accepts the tier that was proposed.</summary>
    TierAccepted,
}
