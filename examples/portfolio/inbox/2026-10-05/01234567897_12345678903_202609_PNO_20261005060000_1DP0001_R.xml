<?xml version="1.0" encoding="UTF-8"?>
<FlussoMisure CodFlusso="PNO">
<IdentificativiFlusso><PIvaUtente>12345678903</PIvaUtente><PIvaDistributore>01234567897</PIvaDistributore><CodContrDisp>DP0001</CodContrDisp></IdentificativiFlusso>
<DatiPod><Pod>IT999E00000001</Pod><DataMisura>30/09/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>6205,000</EaF1><EaF2>3346,000</EaF2><EaF3>7403,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000002</Pod><DataMisura>30/09/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>2112,000</EaF1><EaF2>7564,000</EaF2><EaF3>1967,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000003</Pod><DataMisura>30/09/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>2518,000</EaF1><EaF2>4851,000</EaF2><EaF3>9768,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000004</Pod><DataMisura>30/09/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>1900,000</EaF1><EaF2>2623,000</EaF2><EaF3>9107,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000005</Pod><DataMisura>30/09/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>6019,000</EaF1><EaF2>6428,000</EaF2><EaF3>6650,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000006</Pod><DataMisura>30/09/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>8304,000</EaF1><EaF2>1599,000</EaF2><EaF3>1534,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000008</Pod><DataMisura>30/09/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>8501,000</EaF1><EaF2>4160,000</EaF2><EaF3>2963,000</EaF3></Misura></DatiPod>
</FlussoMisure>
