<?xml version="1.0" encoding="UTF-8"?>
<FlussoMisure CodFlusso="PNO">
<IdentificativiFlusso><PIvaUtente>12345678903</PIvaUtente><PIvaDistributore>01234567897</PIvaDistributore><CodContrDisp>DP0001</CodContrDisp></IdentificativiFlusso>
<DatiPod><Pod>IT999E00000001</Pod><DataMisura>31/03/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>6023,000</EaF1><EaF2>3176,000</EaF2><EaF3>7205,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000002</Pod><DataMisura>31/03/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>1837,000</EaF1><EaF2>7305,000</EaF2><EaF3>1666,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000003</Pod><DataMisura>31/03/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>2041,000</EaF1><EaF2>4404,000</EaF2><EaF3>9249,000</EaF3></Misura></DatiPod>
</FlussoMisure>
