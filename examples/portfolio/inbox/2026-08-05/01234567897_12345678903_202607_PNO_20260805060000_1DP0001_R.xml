<?xml version="1.0" encoding="UTF-8"?>
<FlussoMisure CodFlusso="PNO">
<IdentificativiFlusso><PIvaUtente>12345678903</PIvaUtente><PIvaDistributore>01234567897</PIvaDistributore><CodContrDisp>DP0001</CodContrDisp></IdentificativiFlusso>
<DatiPod><Pod>IT999E00000001</Pod><DataMisura>31/07/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>6143,000</EaF1><EaF2>3288,000</EaF2><EaF3>7335,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000002</Pod><DataMisura>31/07/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>2021,000</EaF1><EaF2>7479,000</EaF2><EaF3>1867,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000003</Pod><DataMisura>31/07/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>2355,000</EaF1><EaF2>4698,000</EaF2><EaF3>9590,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000004</Pod><DataMisura>31/07/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>1822,000</EaF1><EaF2>2550,000</EaF2><EaF3>9022,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000005</Pod><DataMisura>31/07/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>5838,000</EaF1><EaF2>6258,000</EaF2><EaF3>6453,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000007</Pod><DataMisura>31/07/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>7829,000</EaF1><EaF2>5189,000</EaF2><EaF3>6851,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000008</Pod><DataMisura>31/07/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>7178,000</EaF1><EaF2>3609,000</EaF2><EaF3>2632,000</EaF3></Misura></DatiPod>
</FlussoMisure>
