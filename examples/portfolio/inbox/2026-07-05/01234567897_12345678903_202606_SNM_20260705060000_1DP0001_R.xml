<?xml version="1.0" encoding="UTF-8"?>
<FlussoMisure CodFlusso="SNM">
<IdentificativiFlusso><PIvaUtente>12345678903</PIvaUtente><PIvaDistributore>01234567897</PIvaDistributore><CodContrDisp>DP0001</CodContrDisp></IdentificativiFlusso>
<DatiPod><Pod>IT999E00000006</Pod><DataMisura>30/06/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>8267,000</EaF1><EaF2>1564,000</EaF2><EaF3>1494,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000007</Pod><DataMisura>30/06/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>7801,000</EaF1><EaF2>5162,000</EaF2><EaF3>6820,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000008</Pod><DataMisura>30/06/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>6323,000</EaF1><EaF2>3253,000</EaF2><EaF3>2418,000</EaF3></Misura></DatiPod>
</FlussoMisure>
