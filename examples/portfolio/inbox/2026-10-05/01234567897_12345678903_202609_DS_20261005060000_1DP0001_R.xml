<?xml version="1.0" encoding="UTF-8"?>
<FlussoMisure CodFlusso="DS">
<IdentificativiFlusso><PIvaUtente>12345678903</PIvaUtente><PIvaDistributore>01234567897</PIvaDistributore><CodContrDisp>DP0001</CodContrDisp></IdentificativiFlusso>
<DatiPod><Pod>IT999E00000007</Pod><DataMisura>18/09/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>7864,000</EaF1><EaF2>5223,000</EaF2><EaF3>6890,000</EaF3></Misura></DatiPod>
</FlussoMisure>
