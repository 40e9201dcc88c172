namespace Billing.Inputs.Tests.Support;

/// <summary>Small valid files. Every name, reading and price in them is made up.</summary>
internal static class MadeUp
{
    public const string SuppliesHeader =
        "pod,customer,tax_code,vat_number,address,postcode,city,province,email,offer,start,use,kw,treatment,annual_kwh,payment,iban,delivery,option,canone,bonus,note";
    public const string Supply =
        $"{PodCode},Niccolò D’Esempio,TSTAAB50A01H501E,,Via Prova 2,00121,Forlì,FC,a@example.com,polis-dodeka,2026-01-15,resident,4.5,bands,1500,direct-debit,IT56B9999999999000000000001,email,variable,yes,1-2,";
    public const string Supplies = $"{SuppliesHeader}\n{Supply}\n";
    public const string Events =
        $"date,pod,event,value\n2026-01-31,{PodCode},self-reading,1200/800/950\n2026-02-01,{PodCode},sii-data,kw=4.5 use=resident\n";
    public const string RatesHeader = "component,class,quota,from,to,value\n";
    public const string Rates =
        RatesHeader
        + "ASOS,domestic,energy,2026-01-01,2026-03-31,0.03\nVAT,business,ratio,2026-01-01,2026-12-31,0.22\n";
    public const string Components =
        "component,class,quota,from,to,section\nASOS,domestic,energy,2026-01-01,2026-03-31,system\n";
    public const string MonthlyPun = "month,F0,F1,F2,F3,F23\n2026-01,0.15,0.16,0.17,0.13,0.14\n";
    public const string Offer =
        "id: made-up\nname: Made up\nenergy:\n  bands: single\n  price: (1 + losses) * pun + 0.02\ncharges:\n  - { name: Fixed, per: year, price: 120 }\n";
    public const string Portale =
        "nome_parametro,valore,descrizione\nlambda,0.100000,x\nmsd,0.005000,x\nmodeol,0.001000,x\nuniess,0.002000,x\nterna,0.001000,\"x, y\"\n"
        + "capprod,0.000000,x\ninterr,0.002000,x\ncpty_mrkt_2,0.005000,x\nasos_dr,0.030000,x\nasos_dnr_v,0.030000,x\narim_dnr_f,0.000000,x\ndis_b3_p,30.500000,x\ngamma,-1.000000,x\n";
    public const string Rcu =
        "COD_POD;POTCONTRIMP;POTDISP;RESIDENZA;TARIFFA_DISTRIBUZIONE;TRATTAMENTO;CONSUMO_TOT;REGIME_COMPENSAZIONE;BE_DATA_INIZIO;BE_DATA_FINE\n"
        + $"{PodCode};3,000;3,300;SI;TD;F;1900;B1;01/01/2026;31/12/2026\n";

    public const string Bands = "<EaF1>10,500</EaF1><EaF2>20,000</EaF2><EaF3>1,000</EaF3>";
    public const string OnDay = "<DataMisura>31/01/2026</DataMisura>";
    public const string InMonth = "<MeseAnno>01/2026</MeseAnno>";
    public const string MeterChange =
        $"<Motivazione>03</Motivazione><Smontaggio><DataMisura>16/02/2026</DataMisura>{Bands}</Smontaggio>"
        + "<Montaggio><DataMisura>18/02/2026</DataMisura><Ka>2,000</Ka><CifreAtt>6</CifreAtt><EaM>3,000</EaM></Montaggio>";
    public const string Technical =
        "<DataInizio>01/02/2026</DataInizio><DatiPdp><PotImp>4,500</PotImp><PotDisp>5,000</PotDisp><Trattamento>O</Trattamento><Tensione>15000</Tensione>"
        + "<CodiceTariffa>MTA1</CodiceTariffa><Residenza>NO</Residenza><CifreAtt>6</CifreAtt><RegimeComp>B1</RegimeComp></DatiPdp>";
    public const string Consumption =
        "<Consumo><DataInizioPeriodo>10/01/2026</DataInizioPeriodo><EaM>120,500</EaM></Consumo>";

    /// <summary>The first block is on line 4, and each starts a line.</summary>
    public static string Flow(string code, params string[] blocks) =>
        $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<FlussoMisure CodFlusso=\"{code}\">\n"
        + "<IdentificativiFlusso><PIvaUtente>12345678903</PIvaUtente><PIvaDistributore>01234567897</PIvaDistributore></IdentificativiFlusso>\n"
        + string.Concat(
            blocks.Select((block, index) => $"<DatiPod><Pod>IT999E{index + 1:00000000}</Pod>{block}</DatiPod>\n")
        )
        + "</FlussoMisure>\n";

    public static string Measure(string values, string when = OnDay, string point = "") =>
        $"{when}<DatiPdp>{point}</DatiPdp><Misura>{values}</Misura>";

    /// <summary>On a line of its own. Quarter n has n Wh.</summary>
    public static string Ea(int day, int dst = 0, Func<int, bool>? has = null, string name = "Ea") =>
        $"\n<{name} Dst=\"{dst}\" {string.Join(' ', Enumerable.Range(1, 96).Where(has ?? (_ => true)).Select(quarter => $"E{quarter}=\"0,{quarter:000}\""))}>{day}</{name}>";

    public static string GmeXml(params IEnumerable<string>[] rows) =>
        $"<NewDataSet>\n{string.Join('\n', rows.SelectMany(row => row))}\n</NewDataSet>";

    public static IEnumerable<string> Prezzi(string day, int hours = 24, string pun = "100,500000") =>
        Enumerable
            .Range(1, hours)
            .Select(hour =>
                $"<Prezzi><Data>{day}</Data><Mercato>MGP</Mercato><Ora>{hour}</Ora><PUN>{pun}</PUN><NAT>999,0</NAT></Prezzi>"
            );

    /// <summary>Period n costs n.</summary>
    public static IEnumerable<string> Prezzi15(string day) =>
        Enumerable
            .Range(1, 96)
            .Select(period =>
                $"<Prezzi15><Data>{day}</Data><Periodo>{period}</Periodo><PUN>{period},0</PUN></Prezzi15>"
            );

    public static byte[] GmeWorkbook() =>
        Packed.Workbook([
            ["   Data/Date\n(YYYYMMDD)", "Ora\n/Hour", "PUN INDEX GME", "NORD"],
            .. Enumerable.Range(1, 25).Select(hour => new object[] { 20251026, hour, 138.69857999999999, 1 }),
        ]);

    /// <summary>Hour n costs 100 + n.</summary>
    public static byte[] GmeSiteExport(string sheet, string day = "13/01/2026", int hours = 24) =>
        Packed.WorkbookWithSheet(
            sheet,
            [
                ["Data", "Ora", "€/MWh"],
                .. Enumerable.Range(1, hours).Select(hour => new object[] { day, $"{hour}", $"{100 + hour},000000" }),
            ]
        );

    public static string Profile(int hours = 24) =>
        "date,hour,pra,area\n"
        + string.Concat(Enumerable.Range(1, hours).Select(hour => $"2026-01-15,{hour},{hour}.5,nord\n"));

    /// <summary>The header and the first day of a sample.</summary>
    public static string CurveExport() =>
        string.Join('\n', System.Text.Encoding.UTF8.GetString(Fixture("ExportData_aprile.csv")).Split('\n').Take(2))
        + "\n";
}
