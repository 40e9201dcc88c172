<?xml version="1.0" encoding="UTF-8"?>
<CBIIdyStmtReqLogMsg xmlns="urn:CBI:xsd:CBIIdyStmtReqLogMsg.00.01.02">
<GrpHdr><MsgId>PROVA-3</MsgId><CreDtTm>2026-03-01T06:00:00</CreDtTm><MsgRcpt><Id><OrgId><Othr><Id>A0000</Id></Othr></OrgId></Id></MsgRcpt><AddtlInf>99999</AddtlInf></GrpHdr>
<Rpt><Id>PROVA-3</Id><ElctrncSeqNb>3</ElctrncSeqNb><CreDtTm>2026-02-12T12:00:00</CreDtTm><Acct><Id><IBAN>IT56B9999999999000000000001</IBAN></Id><Ccy>EUR</Ccy><Ownr><Nm>Fornitore Prova</Nm></Ownr></Acct>
<Ntry><NtryRef>1</NtryRef><Amt Ccy="EUR">84.20</Amt><CdtDbtInd>CRDT</CdtDbtInd><Sts>BOOK</Sts><BookgDt><Dt>2026-02-12+01:00</Dt></BookgDt><ValDt><Dt>2026-02-12+01:00</Dt></ValDt><AcctSvcrRef>000000000000001</AcctSvcrRef><BkTxCd><Prtry><Cd>48//00</Cd><Issr>CBI</Issr></Prtry></BkTxCd><NtryDtls><TxDtls><RltdPties><InitgPty><Nm>CLIENTE PROVA</Nm></InitgPty></RltdPties><RmtInf><Ustrd>FATTURA 2026/000001</Ustrd></RmtInf><AddtlTxInf>BONIFICO A VOSTRO FAVORE</AddtlTxInf></TxDtls></NtryDtls></Ntry>
<Ntry><NtryRef>3</NtryRef><Amt Ccy="EUR">7.00</Amt><CdtDbtInd>CRDT</CdtDbtInd><Sts>PDNG</Sts><BookgDt><Dt>2026-02-12+01:00</Dt></BookgDt><ValDt><Dt>2026-02-12+01:00</Dt></ValDt><AcctSvcrRef>000000000000003</AcctSvcrRef><BkTxCd><Prtry><Cd>48//00</Cd><Issr>CBI</Issr></Prtry></BkTxCd><NtryDtls><TxDtls><AddtlTxInf>BONIFICO IN ARRIVO</AddtlTxInf></TxDtls></NtryDtls></Ntry>
</Rpt>
</CBIIdyStmtReqLogMsg>
