<?xml version="1.0" encoding="UTF-8"?>
<FlussoMisure CodFlusso="PNO">
<IdentificativiFlusso><PIvaUtente>12345678903</PIvaUtente><PIvaDistributore>01234567897</PIvaDistributore><CodContrDisp>DP0001</CodContrDisp></IdentificativiFlusso>
<DatiPod><Pod>IT999E00000001</Pod><DataMisura>30/06/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>6105,000</EaF1><EaF2>3252,000</EaF2><EaF3>7293,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000002</Pod><DataMisura>30/06/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>1963,000</EaF1><EaF2>7424,000</EaF2><EaF3>1803,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000003</Pod><DataMisura>30/06/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>2257,000</EaF1><EaF2>4606,000</EaF2><EaF3>9483,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000004</Pod><DataMisura>30/06/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>1774,000</EaF1><EaF2>2505,000</EaF2><EaF3>8970,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000005</Pod><DataMisura>30/06/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>5726,000</EaF1><EaF2>6153,000</EaF2><EaF3>6331,000</EaF3></Misura></DatiPod>
</FlussoMisure>
