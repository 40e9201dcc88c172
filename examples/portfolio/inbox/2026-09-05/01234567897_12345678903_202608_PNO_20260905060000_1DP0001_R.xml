<?xml version="1.0" encoding="UTF-8"?>
<FlussoMisure CodFlusso="PNO">
<IdentificativiFlusso><PIvaUtente>12345678903</PIvaUtente><PIvaDistributore>01234567897</PIvaDistributore><CodContrDisp>DP0001</CodContrDisp></IdentificativiFlusso>
<DatiPod><Pod>IT999E00000001</Pod><DataMisura>31/08/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>6178,000</EaF1><EaF2>3321,000</EaF2><EaF3>7374,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000002</Pod><DataMisura>31/08/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>2070,000</EaF1><EaF2>7525,000</EaF2><EaF3>1921,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000003</Pod><DataMisura>31/08/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>2445,000</EaF1><EaF2>4782,000</EaF2><EaF3>9688,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000004</Pod><DataMisura>31/08/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>1866,000</EaF1><EaF2>2591,000</EaF2><EaF3>9070,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000005</Pod><DataMisura>31/08/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>5935,000</EaF1><EaF2>6349,000</EaF2><EaF3>6558,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000006</Pod><DataMisura>31/08/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>8294,000</EaF1><EaF2>1589,000</EaF2><EaF3>1523,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000007</Pod><DataMisura>31/08/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>7852,000</EaF1><EaF2>5211,000</EaF2><EaF3>6876,000</EaF3></Misura></DatiPod>
<DatiPod><Pod>IT999E00000008</Pod><DataMisura>31/08/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>8078,000</EaF1><EaF2>3909,000</EaF2><EaF3>2812,000</EaF3></Misura></DatiPod>
</FlussoMisure>
