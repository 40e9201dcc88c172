<?xml version="1.0" encoding="UTF-8"?>
<FlussoMisure CodFlusso="PNO">
<IdentificativiFlusso><PIvaUtente>12345678903</PIvaUtente><PIvaDistributore>01234567897</PIvaDistributore><CodContrDisp>DP0001</CodContrDisp></IdentificativiFlusso>
<DatiPod><Pod>IT999E00000001</Pod><DataMisura>31/10/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>6233,000</EaF1><EaF2>3372,000</EaF2><EaF3>7433,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000002</Pod><DataMisura>31/10/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>2152,000</EaF1><EaF2>7602,000</EaF2><EaF3>2011,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000003</Pod><DataMisura>31/10/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>2589,000</EaF1><EaF2>4918,000</EaF2><EaF3>9845,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000004</Pod><DataMisura>31/10/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>1939,000</EaF1><EaF2>2659,000</EaF2><EaF3>9149,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000005</Pod><DataMisura>31/10/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>6107,000</EaF1><EaF2>6511,000</EaF2><EaF3>6746,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000006</Pod><DataMisura>31/10/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>8315,000</EaF1><EaF2>1609,000</EaF2><EaF3>1546,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000008</Pod><DataMisura>31/10/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>9165,000</EaF1><EaF2>4436,000</EaF2><EaF3>3129,000</EaF3></Misura></DatiPod>
</FlussoMisure>
