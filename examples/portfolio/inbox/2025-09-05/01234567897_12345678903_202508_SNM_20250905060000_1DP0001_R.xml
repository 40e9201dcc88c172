<?xml version="1.0" encoding="UTF-8"?>
<FlussoMisure CodFlusso="SNM">
<IdentificativiFlusso><PIvaUtente>12345678903</PIvaUtente><PIvaDistributore>01234567897</PIvaDistributore><CodContrDisp>DP0001</CodContrDisp></IdentificativiFlusso>
<DatiPod><Pod>IT999E00000001</Pod><DataMisura>31/08/2025</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>5805,000</EaF1><EaF2>2971,000</EaF2><EaF3>6968,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000002</Pod><DataMisura>31/08/2025</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>1513,000</EaF1><EaF2>6999,000</EaF2><EaF3>1312,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000003</Pod><DataMisura>31/08/2025</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>1476,000</EaF1><EaF2>3874,000</EaF2><EaF3>8633,000</EaF3></Misura></DatiPod>
</FlussoMisure>
