<?xml version="1.0" encoding="UTF-8"?>
<FlussoMisure CodFlusso="PNO">
<IdentificativiFlusso><PIvaUtente>12345678903</PIvaUtente><PIvaDistributore>01234567897</PIvaDistributore><CodContrDisp>DP0001</CodContrDisp></IdentificativiFlusso>
<DatiPod><Pod>IT999E00000001</Pod><DataMisura>30/11/2025</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>5891,000</EaF1><EaF2>3052,000</EaF2><EaF3>7061,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000002</Pod><DataMisura>30/11/2025</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>1643,000</EaF1><EaF2>7122,000</EaF2><EaF3>1454,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000003</Pod><DataMisura>30/11/2025</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>1694,000</EaF1><EaF2>4078,000</EaF2><EaF3>8870,000</EaF3></Misura></DatiPod>
</FlussoMisure>
