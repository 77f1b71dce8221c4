# The report in Thai: a model-written translation, which no Thai-speaking reviewer has checked.
phrases:
  # The page
  T-VER monitoring calculation: การคำนวณผลการติดตามประเมินผลโครงการ T-VER
  credits (tCO2e): เครดิต (tCO2e)
  Credits: คาร์บอนเครดิต
  Warnings: คำเตือน
  Monitoring period: ช่วงติดตามประเมินผล
  Methodology: ระเบียบวิธี
  Crediting period: ระยะเวลาคิดเครดิต
  Baseline period: ช่วงข้อมูลกรณีฐาน
  Options: ตัวเลือก
  Stated to be absent: ระบุว่าไม่มี
  Results by vintage: ผลการคำนวณรายปี
  Period: รวมทั้งช่วง
  Each vintage is rounded down alone. Earlier deficits and any buffer are taken off in the ledger, not here.:
    ปัดเศษลงแยกแต่ละปี ส่วนยอดติดลบจากช่วงก่อนและเครดิตสำรองจะหักในบัญชีเครดิต ไม่ได้หักในตารางนี้
  Where the reduction comes from: ที่มาของปริมาณที่ลดได้
  Activity by month: ข้อมูลกิจกรรมรายเดือน
  Chamber fluxes of each plot: อัตราการปล่อยก๊าซของแต่ละแปลงตัวอย่าง
  Carbon stock by census: ปริมาณคาร์บอนสะสมในการสำรวจแต่ละครั้ง
  gap: ข้อมูลขาด
  baseline: กรณีฐาน
  project: โครงการ
  rows: แถว
  see above: ดูด้านบน
  The other rows are in the workbook.: แถวอื่นอยู่ในไฟล์ตารางคำนวณ
  None.: ไม่มี
  Gap fills and conservative adjustments: การเติมข้อมูลที่ขาดและการปรับแบบอนุรักษ์นิยม
  Year: ปี
  Adjustment: รายการปรับ
  Effect on the net reduction: ผลต่อปริมาณที่ลดได้สุทธิ
  Each effect is found by calculating again without that one adjustment, so the effects need not add up.:
    ผลของแต่ละรายการได้จากการคำนวณใหม่โดยไม่ปรับรายการนั้น จึงนำมารวมกันโดยตรงไม่ได้
  Sampling precision: ความแม่นยำของการสุ่มตัวอย่าง
  Monitored parameters: พารามิเตอร์ที่ต้องติดตามผล
  Fixed parameters: พารามิเตอร์ที่ไม่ต้องติดตามผล
  How the files were read: วิธีอ่านไฟล์
  Table: ตาราง
  Rows used: แถวที่ใช้
  Range of values: ช่วงค่า
  Files: ไฟล์
  Parameter: พารามิเตอร์
  Value: ค่า
  Unit: หน่วย
  Standing: สถานะ
  Source: แหล่งข้อมูล
  in place of: แทนค่า
  Equations: สมการ
  Applicability conditions: เงื่อนไขของกิจกรรมโครงการ
  "Crediting lasts no longer than TGO's term, in years:": "ระยะเวลาคิดเครดิตไม่เกินที่ อบก. กำหนด (ปี):"
  A tested condition that fails is among the warnings.: เงื่อนไขที่ตรวจด้วยข้อมูลแล้วไม่ผ่านจะแสดงในคำเตือน
  This list is incomplete.: รายการนี้ไม่ครบถ้วน
  The source's applicability page is missing.: เอกสารต้นฉบับขาดหน้าที่ระบุเงื่อนไข
  No conditions survive in the source.: เอกสารต้นฉบับไม่เหลือส่วนที่ระบุเงื่อนไข
  Where the source was unclear or is departed from: จุดที่ต้นฉบับไม่ชัดเจนหรือคำนวณต่างจากต้นฉบับ (ภาษาอังกฤษ)
  TGO has not endorsed this tool, and this page is no verification.: อบก. ไม่ได้รับรองเครื่องมือนี้ และเอกสารนี้ไม่ใช่ผลการทวนสอบ
  The Thai text is a model-written translation.: ข้อความภาษาไทยแปลโดยแบบจำลองภาษา
  published: ตามเอกสาร
  secondary: แหล่งทุติยภูมิ
  unconfirmed: ยังไม่ยืนยัน
  reconstructed: สร้างขึ้นใหม่
  required: ต้องระบุ
  stated: โครงการระบุ
  tested: ตรวจด้วยข้อมูล
  for the verifier: ผู้ทวนสอบพิจารณา
  unsure reading: ต้นฉบับไม่ชัด
  # Figures and shared terms
  Baseline emissions: การปล่อยในกรณีฐาน
  Project emissions: การปล่อยจากโครงการ
  Baseline removals: การกักเก็บในกรณีฐาน
  Project removals: การกักเก็บจากโครงการ
  Leakage: การปล่อยนอกขอบเขตโครงการ
  Deduction for uncertainty: ส่วนหักจากความไม่แน่นอน
  Net reduction: ปริมาณที่ลดได้สุทธิ
  Whole tonnes, rounded down: จำนวนตันเต็ม ปัดเศษลง
  Global warming potential of methane: ศักยภาพในการทำให้โลกร้อนของมีเทน
  Global warming potential of nitrous oxide: ศักยภาพในการทำให้โลกร้อนของไนตรัสออกไซด์
  Density of methane at 0 °C: ความหนาแน่นของมีเทนที่ 0 °C
  Length of the vintage: ระยะเวลาในปีที่คำนวณ
  Length of the baseline period: ระยะเวลาของช่วงกรณีฐาน
  Uncertainty: ความไม่แน่นอน
  One-sided probability of Student's t (a 90% interval): ความน่าจะเป็นด้านเดียวของค่า t (ช่วงความเชื่อมั่นร้อยละ 90)
  Upper limit of a band of uncertainty: ขอบบนของช่วงความไม่แน่นอน
  Share of the half-width given up in a band: สัดส่วนของครึ่งช่วงความเชื่อมั่นที่ต้องหัก
  # Fuel, meters and electricity
  Net calorific value: ค่าความร้อนสุทธิ
  Net calorific value, in the invoice's unit: ค่าความร้อนสุทธิต่อหน่วยในใบกำกับ
  Fossil energy on the invoice: พลังงานฟอสซิลตามใบกำกับ
  CO2 from the invoice: CO2 ตามใบกำกับ
  Fuel burnt: การเผาไหม้เชื้อเพลิง
  Fuel burnt in the baseline period: การเผาไหม้เชื้อเพลิงในช่วงกรณีฐาน
  Fuel burnt on the site: การเผาไหม้เชื้อเพลิงในพื้นที่
  Fuel burnt for transport: การเผาไหม้เชื้อเพลิงเพื่อขนส่ง
  "Invoices: fuel burnt": เชื้อเพลิงตามใบกำกับ
  "Invoices: fuel burnt on the site": เชื้อเพลิงที่ใช้ในพื้นที่ตามใบกำกับ
  Density of LPG: ความหนาแน่นของก๊าซหุงต้ม
  Fossil share of a blend: สัดส่วนฟอสซิลในเชื้อเพลิงผสม
  CO2 emission factor: ค่าการปล่อย CO2
  Amount over a reading's span: ปริมาณในช่วงเวลาของค่าที่อ่าน
  What one on the meter stands for: ปริมาณต่อหนึ่งหน่วยบนมิเตอร์
  The NCV table's units in one of the invoice's: ตัวแปลงหน่วยในใบกำกับเป็นหน่วยของตารางค่าความร้อน
  Amount read: ปริมาณที่อ่านได้
  Permitted error while uncalibrated: ความคลาดเคลื่อนในช่วงที่ไม่ได้สอบเทียบ
  Adjustment for late calibration: การปรับเพราะสอบเทียบล่าช้า
  The meter's highest rate: อัตราสูงสุดของมิเตอร์
  A gap, filled at the highest rate: ช่วงที่ขาด เติมด้วยอัตราสูงสุด
  Gaps filled: ปริมาณที่เติมในช่วงที่ขาด
  Electricity consumed: ไฟฟ้าที่ใช้
  Electricity consumed in the baseline period: ไฟฟ้าที่ใช้ในช่วงกรณีฐาน
  Electricity generated: ไฟฟ้าที่ผลิต
  Electricity generated in the baseline period: ไฟฟ้าที่ผลิตในช่วงกรณีฐาน
  Heat generated: ความร้อนที่ผลิต
  Heat generated in the baseline period: ความร้อนที่ผลิตในช่วงกรณีฐาน
  Grid electricity consumed: การใช้ไฟฟ้าจากระบบสายส่ง
  Grid electricity displaced: ไฟฟ้าจากระบบสายส่งที่ทดแทนได้
  The grid's emission factor for electricity consumed: ค่าการปล่อยของระบบสายส่งสำหรับการใช้ไฟฟ้า
  The grid's emission factor for electricity generated: ค่าการปล่อยของระบบสายส่งสำหรับการผลิตไฟฟ้า
  The grid's factor for generation: ค่าการปล่อยสำหรับการผลิตไฟฟ้า
  The grid's loss in transmission and distribution: การสูญเสียในระบบส่งและจำหน่ายไฟฟ้า
  The baseline's fuel CO2 per output: CO2 จากเชื้อเพลิงต่อหน่วยผลผลิตในกรณีฐาน
  Fuel that the baseline would have burnt: เชื้อเพลิงที่จะใช้ในกรณีฐาน
  The baseline's fuel for each kWh or MJ of output: ความสิ้นเปลืองเชื้อเพลิงจำเพาะในกรณีฐาน
  The baseline's electricity for each kWh or MJ of output: การใช้ไฟฟ้าจำเพาะในกรณีฐาน
  The baseline's electricity per output: ไฟฟ้าต่อหน่วยผลผลิตในกรณีฐาน
  Electricity that the baseline would have used: ไฟฟ้าที่จะใช้ในกรณีฐาน
  Fuel that a boiler would have burnt: เชื้อเพลิงที่หม้อไอน้ำจะใช้
  Efficiency of the baseline's boiler: ประสิทธิภาพหม้อไอน้ำในกรณีฐาน
  # Fertilizer and burning
  Amount applied: ปริมาณที่ใส่
  Fertilizer and lime applied: ปุ๋ยและปูนที่ใส่
  CO2 from lime: CO2 จากปูน
  CO2 from urea: CO2 จากยูเรีย
  Nitrogen applied: ไนโตรเจนที่ใส่
  Synthetic nitrogen: ไนโตรเจนจากปุ๋ยเคมี
  Organic nitrogen: ไนโตรเจนจากปุ๋ยอินทรีย์
  N2O from the soil: N2O โดยตรงจากดิน
  N2O from volatilised N: N2O จากไนโตรเจนที่ระเหย
  N2O from leached N: N2O จากไนโตรเจนที่ถูกชะล้าง
  Nitrous oxide from fertilizer: ไนตรัสออกไซด์จากปุ๋ย
  Carbon in limestone: คาร์บอนในหินปูน
  Carbon in dolomite: คาร์บอนในโดโลไมต์
  Carbon in urea: คาร์บอนในยูเรีย
  Nitrogen in urea: ไนโตรเจนในยูเรีย
  N2O from nitrogen put on the soil: N2O จากไนโตรเจนที่ใส่ลงดิน
  Share of synthetic N that volatilises: สัดส่วนไนโตรเจนจากปุ๋ยเคมีที่ระเหย
  Share of organic N that volatilises: สัดส่วนไนโตรเจนจากปุ๋ยอินทรีย์ที่ระเหย
  Share of N that leaches or runs off: สัดส่วนไนโตรเจนที่ถูกชะล้าง
  Farm inputs: ปัจจัยการผลิต
  Farm inputs in the baseline period: ปัจจัยการผลิตในช่วงกรณีฐาน
  Farm inputs at the baseline's yearly mean: ปัจจัยการผลิตตามค่าเฉลี่ยรายปีของกรณีฐาน
  Dry matter burnt: น้ำหนักแห้งที่ถูกเผา
  Biomass burning: การเผาชีวมวล
  Share of the fuel that burns: สัดส่วนการเผาไหม้
  Methane from dry matter burnt: มีเทนจากน้ำหนักแห้งที่ถูกเผา
  Nitrous oxide from dry matter burnt: ไนตรัสออกไซด์จากน้ำหนักแห้งที่ถูกเผา
  # Rice
  Scaling for water in the season: ตัวปรับค่าตามการจัดการน้ำในฤดูปลูก
  Scaling for water before planting: ตัวปรับค่าตามการขังน้ำก่อนปลูก
  Scaling for organic amendments: ตัวปรับค่าตามวัสดุอินทรีย์
  Length of the season: ระยะเวลาเพาะปลูก
  Methane from a field: มีเทนจากแต่ละแปลง
  Methane from the fields: มีเทนจากแปลงนา
  Baseline methane, made conservative: มีเทนกรณีฐานหลังปรับแบบอนุรักษ์นิยม
  The baseline's fields: แปลงนาในกรณีฐาน
  The project's fields: แปลงนาในโครงการ
  Fuel and electricity: เชื้อเพลิงและไฟฟ้า
  All the project's sources: แหล่งปล่อยทั้งหมดของโครงการ
  Deduction for default factors: ส่วนหักจากการใช้ค่าแนะนำ
  Deduction for using default factors: อัตราหักจากการใช้ค่าแนะนำ
  Methane from a continuously flooded field without amendments: มีเทนจากนาที่ขังน้ำต่อเนื่องและไม่ใส่วัสดุอินทรีย์
  Effect of an amendment against fresh straw's: ผลของวัสดุอินทรีย์เทียบกับฟางสด
  Exponent of the scaling for amendments: เลขชี้กำลังของตัวปรับค่าวัสดุอินทรีย์
  Conservativeness factor on baseline methane: ตัวคูณอนุรักษ์นิยมของมีเทนกรณีฐาน
  A dry spell counts from this water level: ระดับน้ำที่นับเป็นช่วงแห้ง
  Dry spells that make multiple drainage: จำนวนช่วงแห้งที่นับเป็นการระบายน้ำหลายครั้ง
  Days before harvest in which drainage is no evidence: จำนวนวันก่อนเก็บเกี่ยวที่ไม่นับการระบายน้ำ
  Gas in the chamber: ก๊าซในกล่องปิด
  Flux in a closure: อัตราการปล่อยในการปิดกล่องแต่ละครั้ง
  A plot's flux on a day: อัตราการปล่อยของแปลงในแต่ละวัน
  A plot's season, by trapezoids: ผลรวมทั้งฤดูของแปลง โดยวิธีสี่เหลี่ยมคางหมู
  Mean of the plots: ค่าเฉลี่ยของแปลงตัวอย่าง
  Half-width of the mean: ครึ่งช่วงความเชื่อมั่นของค่าเฉลี่ย
  Shift for uncertainty: การปรับตามความไม่แน่นอน
  The value used: ค่าที่ใช้
  Area of a stratum in a season: พื้นที่ของชั้นภูมิในฤดู
  Each stratum in each season: ชั้นภูมิและฤดู
  CH4 from the fields, as measured: มีเทนจากแปลงนาตามการตรวจวัด
  N2O from the fields, as measured: ไนตรัสออกไซด์จากแปลงนาตามการตรวจวัด
  CH4 from the fields, as modelled: มีเทนจากแปลงนาตามแบบจำลอง
  N2O from the fields, as modelled: ไนตรัสออกไซด์จากแปลงนาตามแบบจำลอง
  Air pressure where a sample gives none: ความดันอากาศเมื่อไม่ได้ระบุ
  Fewest plots in a stratum and scenario: จำนวนซ้ำขั้นต่ำในแต่ละชั้นภูมิและกรณี
  Longest wait between samplings without a warning: ระยะห่างสูงสุดระหว่างการเก็บตัวอย่าง
  Least share of the baseline's sampling span that a project plot covers: สัดส่วนขั้นต่ำของช่วงเก็บตัวอย่างเทียบกับกรณีฐาน
  The most that a source left out may be: ขนาดสูงสุดของแหล่งปล่อยที่ละเว้นได้
  Energy, unless minor: พลังงาน หากมีนัยสำคัญ
  Burning, unless minor: การเผา หากมีนัยสำคัญ
  A source is minor up to this share of the reduction: สัดส่วนสูงสุดที่ถือว่าไม่มีนัยสำคัญ
  # Trees and soil
  Stock of a pool in the baseline: คาร์บอนสะสมในกรณีฐาน
  Change between two dates: การเปลี่ยนแปลงระหว่างสองวันสำรวจ
  Growth in the baseline: การเพิ่มพูนในกรณีฐาน
  1 for a live stem above breast height: เป็น 1 เมื่อมีชีวิตและสูงเกินระดับอก
  1 for a tree: เป็น 1 เมื่อเป็นไม้ใหญ่
  1 for a sapling: เป็น 1 เมื่อเป็นไม้หนุ่ม
  The stem's size, as its equation takes it: ขนาดของต้นตามที่สมการใช้
  Stem, or the whole shoot: ลำต้น หรือส่วนเหนือดินทั้งหมด
  Branches: กิ่ง
  Dry mass above ground: มวลชีวภาพเหนือพื้นดิน
  Dry mass of the roots: มวลชีวภาพใต้ดิน
  Carbon in a stem: คาร์บอนในแต่ละต้น
  Density in a plot: คาร์บอนต่อไร่ในแปลงตัวอย่าง
  Density in a stratum: คาร์บอนต่อไร่ในชั้นภูมิ
  Stock of the tree pool: คาร์บอนสะสมในต้นไม้
  Stock of the sapling pool: คาร์บอนสะสมในไม้หนุ่ม
  Stock of the soil pool: คาร์บอนสะสมในดิน
  Growth of the tree pool: การเพิ่มพูนในต้นไม้
  Growth of the sapling pool: การเพิ่มพูนในไม้หนุ่ม
  Growth of the dead wood pool: การเพิ่มพูนในไม้ตาย
  Growth of the litter pool: การเพิ่มพูนในซากพืช
  Growth of the soil pool: การเพิ่มพูนในดิน
  Growth of the project's stocks: การเพิ่มพูนคาร์บอนของโครงการ
  Growth of the trees counted: การเพิ่มพูนของต้นไม้ที่นับได้
  What a counted tree gains: อัตราเพิ่มพูนต่อต้น
  Largest parcel that may be counted: ขนาดแปลงย่อยสูงสุดที่ใช้วิธีนับได้
  Largest project that may be counted: ขนาดโครงการสูงสุดที่ใช้วิธีนับได้
  Soil carbon of a stratum: คาร์บอนในดินของชั้นภูมิ
  Carbon that the soil gains: อัตราเพิ่มพูนคาร์บอนในดิน
  Years from planting in which the soil gains carbon: จำนวนปีหลังปลูกที่ดินสะสมคาร์บอน
  Dead wood per tree carbon: สัดส่วนไม้ตายต่อคาร์บอนในต้นไม้
  Litter per tree carbon: สัดส่วนซากพืชต่อคาร์บอนในต้นไม้
  Tree stock at the first census: คาร์บอนในต้นไม้เมื่อสำรวจครั้งแรก
  Forest loss avoided: การสูญเสียป่าที่หลีกเลี่ยงได้
  Share of the forest that would be lost each year: อัตราการสูญเสียป่าต่อปี
  Plots in a stratum: จำนวนแปลงในชั้นภูมิ
  Standard deviation of the plots: ส่วนเบี่ยงเบนมาตรฐานของแปลง
  Half-width of the trees measured in plots: ครึ่งช่วงความเชื่อมั่นของต้นไม้ที่วัดในแปลง
  Half-width of the tree stock: ครึ่งช่วงความเชื่อมั่นของคาร์บอนในต้นไม้
  Half-width of the change: ครึ่งช่วงความเชื่อมั่นของการเปลี่ยนแปลง
  Uncertainty of the change (1 if there is none): ความไม่แน่นอนของการเปลี่ยนแปลง (เป็น 1 หากไม่เปลี่ยน)
  Deduction for sampling error: ส่วนหักจากความคลาดเคลื่อนของการสุ่มตัวอย่าง
  Share of the stratum in plots: สัดส่วนพื้นที่ที่วางแปลง
  Coefficient of variation: สัมประสิทธิ์ความแปรผัน
  Precision at 90% confidence: ความแม่นยำที่ความเชื่อมั่นร้อยละ 90
  The dates of the stocks used: วันสำรวจ
  Each stratum at each census: ชั้นภูมิและวันสำรวจ
  Steps of the tree pool: ช่วงระหว่างการสำรวจ
  A stem is a tree from this diameter: เส้นผ่านศูนย์กลางขั้นต่ำของไม้ใหญ่
  A stem counts above this height: ความสูงขั้นต่ำที่นับ
  Factor of the stem's (or whole shoot's) power law: สัมประสิทธิ์ของสมการลำต้น
  Exponent of the stem's (or whole shoot's) power law: เลขชี้กำลังของสมการลำต้น
  Factor of the branches' power law: สัมประสิทธิ์ของสมการกิ่ง
  Exponent of the branches' power law: เลขชี้กำลังของสมการกิ่ง
  Factor of the leaves' power law: สัมประสิทธิ์ของสมการใบ
  Exponent of the leaves' power law: เลขชี้กำลังของสมการใบ
  Wood per leaf in a small tree: สัดส่วนเนื้อไม้ต่อใบในต้นเล็ก
  Inverse of the largest leaf mass: ส่วนกลับของมวลใบสูงสุด
  Constant of the palm equation: ค่าคงที่ของสมการปาล์ม
  Factor of the palm equation: สัมประสิทธิ์ของสมการปาล์ม
  Factor of Komiyama's root equation: สัมประสิทธิ์ของสมการรากของ Komiyama
  Exponent of wood density in Komiyama's root equation: เลขชี้กำลังของความหนาแน่นเนื้อไม้ในสมการราก
  Exponent of diameter in Komiyama's root equation: เลขชี้กำลังของเส้นผ่านศูนย์กลางในสมการราก
  Roots per shoot: สัดส่วนรากต่อส่วนเหนือดิน
  Carbon in dry matter: สัดส่วนคาร์บอนในน้ำหนักแห้ง
  Carbon lost on the cleared land: คาร์บอนที่สูญเสียในพื้นที่ที่ถูกแผ้วถาง
  Displaced farming: การย้ายกิจกรรมการเกษตร
  Allowance for dead wood and litter on cleared land: ค่าเผื่อไม้ตายและซากพืชในพื้นที่ที่ถูกแผ้วถาง
  Roots of cleared trees per shoot: สัดส่วนรากของต้นไม้ที่ถูกแผ้วถาง
  Roots of cleared shrubs per shoot: สัดส่วนรากของไม้พุ่มที่ถูกแผ้วถาง
  Carbon in cleared biomass: สัดส่วนคาร์บอนในมวลชีวภาพที่ถูกแผ้วถาง
  # Peat
  Carbon in the biomass: คาร์บอนในมวลชีวภาพ
  Gases from carbon burnt: ก๊าซจากคาร์บอนที่ถูกเผา
  Biomass fire: ไฟไหม้มวลชีวภาพ
  Peat fire: ไฟไหม้พีต
  Fire, clearing and logging: ไฟ การแผ้วถาง และการตัดไม้
  Drainage: การระบายน้ำ
  Dissolved carbon from drained peat: คาร์บอนละลายน้ำจากพีตที่ถูกระบายน้ำ
  Emissions of drained peat: การปล่อยจากพีตที่ถูกระบายน้ำ
  Days until the peat is gone: จำนวนวันจนพีตหมด
  Days drained in the vintage: จำนวนวันที่ระบายน้ำในปี
  Combustion efficiency of biomass: ประสิทธิภาพการเผาไหม้ของมวลชีวภาพ
  Share of burnt carbon that leaves as methane: สัดส่วนคาร์บอนที่กลายเป็นมีเทน
  Nitrogen per carbon in biomass: สัดส่วนไนโตรเจนต่อคาร์บอน
  Share of burnt nitrogen that leaves as N2O: สัดส่วนไนโตรเจนที่กลายเป็น N2O
  CO2 from peat burnt: CO2 จากพีตที่ถูกเผา
  Methane from peat burnt: มีเทนจากพีตที่ถูกเผา
  Carbon lost from drained peat: คาร์บอนที่สูญเสียจากพีตที่ถูกระบายน้ำ
  Methane from drained peat: มีเทนจากพีตที่ถูกระบายน้ำ
  Nitrous oxide from drained peat: ไนตรัสออกไซด์จากพีตที่ถูกระบายน้ำ
  Share of drained land that is ditches: สัดส่วนพื้นที่คูระบายน้ำ
  Methane from ditches: มีเทนจากคูระบายน้ำ
  Dissolved carbon from undrained peat: คาร์บอนละลายน้ำจากพีตตามธรรมชาติ
  Rise in dissolved carbon on drainage: การเพิ่มของคาร์บอนละลายน้ำเมื่อระบายน้ำ
  Share of dissolved carbon that becomes CO2: สัดส่วนคาร์บอนละลายน้ำที่กลายเป็น CO2
  How fast drained peat sinks: อัตราการทรุดตัวของพีต
  # Waste and other
  Wastewater treated: น้ำเสียที่บำบัด
  COD removed: ซีโอดีที่กำจัดได้
  Methane potential of the COD removed: ศักยภาพการเกิดมีเทนของซีโอดีที่กำจัดได้
  Methane not captured: มีเทนที่กักเก็บไม่ได้
  Methane sent to the flare: มีเทนที่ส่งไปเผาทำลาย
  Methane that the flare lets through: มีเทนที่เผาทำลายไม่หมด
  Methane that COD can make: อัตราการเกิดมีเทนสูงสุดจากซีโอดี
  Methane correction factor of the baseline's treatment: ค่าปรับแก้มีเทนของระบบบำบัดในกรณีฐาน
  Methane correction factor of the project's treatment: ค่าปรับแก้มีเทนของระบบบำบัดในโครงการ
  Methane correction factor of the baseline's lagoon: ค่าปรับแก้มีเทนของบ่อบำบัดในกรณีฐาน
  Correction of the baseline for the model's uncertainty: ค่าปรับความไม่แน่นอนของแบบจำลองในกรณีฐาน
  Correction of the project for the model's uncertainty: ค่าปรับความไม่แน่นอนของแบบจำลองในโครงการ
  Share of the methane that is captured: ประสิทธิภาพการกักเก็บมีเทน
  Share of the methane that the flare destroys: ประสิทธิภาพการเผาทำลายมีเทน
  Waste taken in: ขยะที่รับเข้า
  Waste of one kind: ขยะแต่ละประเภท
  Landfill methane avoided: มีเทนจากหลุมฝังกลบที่หลีกเลี่ยงได้
  Fossil carbon in the waste burnt: คาร์บอนฟอสซิลในขยะที่เผา
  Methane from the plant's wastewater: มีเทนจากน้ำเสียของโรงงาน
  Methane potential of a kind of waste, against food's: ศักยภาพการเกิดมีเทนของขยะเทียบกับเศษอาหาร
  Factor for the kind of landfill: ค่าตามประเภทหลุมฝังกลบ
  Scale of the landfill equation: ตัวคูณของสมการหลุมฝังกลบ
  The warming potential that CF holds: ค่า GWP ที่รวมอยู่ใน CF
  Share of the carbon that the incinerator burns: ประสิทธิภาพการเผาไหม้ของเตาเผา
  Dry matter in wet waste: สัดส่วนน้ำหนักแห้งของขยะ
  Fossil share of the carbon: สัดส่วนคาร์บอนฟอสซิล
  Gases from the heaps: ก๊าซจากกองปุ๋ยหมัก
  Methane from waste composted: มีเทนจากขยะที่หมักปุ๋ย
  Nitrous oxide from waste composted: ไนตรัสออกไซด์จากขยะที่หมักปุ๋ย
  Methane that leaks from the digester: มีเทนที่รั่วจากระบบหมัก
  Methane that leaks for each tonne digested: มีเทนที่รั่วต่อตันขยะที่หมัก
  Methane burnt for electricity: มีเทนที่ใช้ผลิตไฟฟ้า
  Methane burnt for heat: มีเทนที่ใช้ผลิตความร้อน
  Methane destroyed in the flare: มีเทนที่ถูกเผาทำลาย
  Methane that would have escaped: มีเทนที่จะถูกปล่อยหากไม่มีโครงการ
  Share of the methane that the landfill's cover would have oxidised: สัดส่วนมีเทนที่ถูกออกซิไดซ์ในวัสดุกลบทับ
  Net calorific value of methane: ค่าความร้อนสุทธิของมีเทน
  Efficiency of the generator: ประสิทธิภาพเครื่องกำเนิดไฟฟ้า
  Efficiency of the boiler: ประสิทธิภาพหม้อไอน้ำ
  Volatile solids from a herd: ของแข็งระเหยจากฝูงสุกร
  Methane potential of the manure: ศักยภาพการเกิดมีเทนของมูลสุกร
  Density of methane at 20 °C: ความหนาแน่นของมีเทนที่ 20 °C
  Methane that volatile solids can make: อัตราการเกิดมีเทนสูงสุดจากของแข็งระเหย
  Volatile solids from a pig of standard weight: ของแข็งระเหยจากสุกรน้ำหนักมาตรฐาน
  Standard weight: น้ำหนักมาตรฐาน
  Share of the days on which the digester ran: สัดส่วนวันที่เดินระบบ
  Share of the manure that the baseline treats anaerobically: สัดส่วนมูลที่บำบัดแบบไร้อากาศในกรณีฐาน
  Share of the manure that goes to the digester: สัดส่วนมูลที่เข้าระบบหมัก
  Share of the methane potential that leaks: สัดส่วนมีเทนที่รั่วไหล
  CO2 recovered: CO2 ที่นำกลับมาใช้
  Fossil share of the CO2 recovered: สัดส่วนฟอสซิลของ CO2 ที่นำกลับมาใช้
  Emissions of making the CO2 that is displaced: การปล่อยจากการผลิต CO2 ที่ถูกทดแทน
  A leak's methane: มีเทนจากแต่ละจุดรั่ว
  Leaks repaired, in the first twelve months: จุดรั่วที่ซ่อมแล้ว ในสิบสองเดือนแรก
  Leaks repaired, after the first twelve months: จุดรั่วที่ซ่อมแล้ว หลังสิบสองเดือนแรก
  The whole first twelve months' baseline: กรณีฐานของสิบสองเดือนแรก
  The vintage's time after the first twelve months: ระยะเวลาในปีหลังสิบสองเดือนแรก
  Later leaks, capped: จุดรั่วช่วงหลัง จำกัดตามเพดาน
  Leaks that came back, or were found later: จุดรั่วที่รั่วซ้ำหรือพบภายหลัง
  Gas from a leaking component: อัตราการรั่วของอุปกรณ์
  Methane's share of the gas by mass: สัดส่วนมีเทนโดยน้ำหนัก

# By the warning's rule. The English text, which holds the figures and names, stands below it.
warnings:
  another-measure: หัวคอลัมน์อาจเป็นเส้นรอบวง ไม่ใช่เส้นผ่านศูนย์กลาง
  assumed-BE_HG: เชื้อเพลิงกรณีฐานไม่ใช่ก๊าซธรรมชาติ ต้องเป็นชนิดที่ อบก. กำหนด
  assumed-EF_EG: ไม่ได้ระบุ EF_EG จึงใช้ EF_elec แทน
  baseline-expired: พ้นสิบปีแรกแล้ว ต้องคำนวณกรณีฐานใหม่
  burn-depth-unused: ไม่ได้นำความลึกที่ไหม้ของเหตุการณ์นี้มาคำนวณ
  carried-down: ช่องว่างใช้ค่าจากแถวด้านบน
  closing-note: ข้ามหมายเหตุท้ายตาราง
  cod-rises: ซีโอดีขาออกสูงกว่าขาเข้า
  column-changes-meaning: คอลัมน์ที่ไม่ได้อ่านอาจเปลี่ยนความหมายของคอลัมน์อื่น
  columns-unread: คอลัมน์ที่ไม่ได้อ่าน
  count-rises: จำนวนต้นไม้มากกว่าการนับครั้งก่อน
  day-number: อ่านเลขลำดับวันของตารางคำนวณเป็นวันที่
  decimal-mark-unsure: ไม่แน่ชัดว่าเครื่องหมายในตัวเลขเป็นทศนิยมหรือหลักพัน
  default-weight: ไม่ได้ระบุน้ำหนักสุกร จึงใช้น้ำหนักมาตรฐาน
  drainage-downgraded: ข้อมูลระดับน้ำไม่สนับสนุนการระบายน้ำที่อ้าง จึงลดระดับการจัดการน้ำ
  drainage-unproven: ใช้การระบายน้ำตามที่อ้าง โดยไม่มีข้อมูลระดับน้ำยืนยัน
  fuel-falls-far: เชื้อเพลิงต่อหน่วยผลผลิตลดลงมากผิดปกติ
  header-again: ข้ามแถวหัวตารางที่ซ้ำ
  header-near-miss: มีหัวคอลัมน์ที่ใกล้เคียงแต่ไม่ถูกอ่าน
  hidden-rows: แถวหรือชีตที่ซ่อนไว้ถูกนับรวมด้วย
  history-without-rows: บางปีในช่วงกรณีฐานไม่มีข้อมูล
  identical-rows: มีแถวที่เหมือนกันทุกช่อง
  ids-differ-in-case: รหัสแปลงต่างกันเพียงตัวพิมพ์เล็กใหญ่ และนับเป็นสองแปลง
  invoice-number-shared: ผู้ขายสองรายใช้เลขที่ใบกำกับเดียวกัน
  late-calibration: ปรับค่าที่อ่านได้ในช่วงที่การสอบเทียบหมดอายุ
  layout-used: อ่านไฟล์ด้วยรูปแบบสำเร็จรูป
  long-season: ฤดูปลูกยาวผิดปกติ
  low-fit: การปิดกล่องบางครั้งมีค่า R² ต่ำ แต่ยังนำมาคำนวณ
  manure-without-nitrogen: ปุ๋ยคอกหรือปุ๋ยหมักไม่มีข้อมูลไนโตรเจน จึงไม่ได้คิด N2O
  meter-gap: ข้อมูลมิเตอร์ขาดหายบางช่วง
  methane-unplaced: ไม่มีระบบเผาทำลาย และไม่ได้ระบุว่านำมีเทนไปใช้อย่างไร
  missing-readings: ค่าที่ว่างถือเป็นข้อมูลขาดหาย ไม่ใช่ศูนย์
  month-first: อ่านวันที่แบบเดือนขึ้นก่อน
  merged-amount: ค่าในเซลล์ที่ผสานไว้ถูกอ่านเพียงครั้งเดียว
  multiplier-and-unit: ใช้ทั้งการแปลงหน่วยและตัวคูณของมิเตอร์
  multiplier-converts: ตัวคูณของมิเตอร์เท่ากับการแปลงหน่วย จึงแปลงเพียงครั้งเดียว
  negative-concentration: มีความเข้มข้นติดลบ และยังนำมาคำนวณ
  negative-generation: มิเตอร์ผลิตไฟฟ้ามีค่าติดลบ และนำมาหักออก
  never-calibrated: มิเตอร์ไม่มีประวัติการสอบเทียบ
  nitrogen-does-not-fall: ไนโตรเจนจากปุ๋ยเคมีลดลงไม่ถึงเกณฑ์
  no-buffer: ยังไม่ได้ระบุสัดส่วนเครดิตสำรอง
  no-opening-census: ถือว่าคาร์บอนสะสมคงที่ก่อนการสำรวจครั้งแรก
  outside-scale: ปริมาณต่อปีไม่ตรงกับขนาดโครงการ
  parameter-starts-later: พารามิเตอร์รายปีไม่ครอบคลุมปีนี้ จึงใช้ค่าแนะนำ
  parameter-unused: พารามิเตอร์ที่ระบุไม่ถูกนำมาใช้
  periods-apart: มีวันที่ไม่อยู่ในช่วงติดตามประเมินผลใด
  planted-before-crediting: ปลูกก่อนเริ่มระยะเวลาคิดเครดิต แต่นับเต็มฤดู
  plot-area-changes: พื้นที่แปลงตัวอย่างไม่เท่ากันในแต่ละครั้งที่สำรวจ
  read-as-thai: ไฟล์ไม่ใช่ UTF-8 จึงอ่านเป็นรหัสภาษาไทย (cp874)
  read-while-inactive: มิเตอร์มีค่าอ่านนอกช่วงที่ใช้งาน
  reconstructed: ใช้สมการที่สร้างขึ้นใหม่ ซึ่งอาจไม่ตรงกับของ อบก.
  register-starts-empty: เลขสะสมบางช่องว่างในแถวแรก ๆ
  rows-kept-in-doubt: แถวที่เงื่อนไข where เก็บไว้คล้ายกับแถวที่ตัดออก
  rows-left-out: แถวที่ไม่ได้นับตามเงื่อนไข where
  rows-unused: มีแถวข้อมูลที่ไม่ถูกนำมาคำนวณ
  sampling-gap: การเก็บตัวอย่างห่างกันเกินกำหนด
  sampling-misses-ends: การเก็บตัวอย่างไม่ครอบคลุมต้นหรือปลายฤดู
  sampling-outside-season: การเก็บตัวอย่างเลยช่วงฤดูปลูก
  share-for-percent: ค่าร้อยละต่ำกว่า 1 อาจกรอกเป็นสัดส่วน
  sheet-passed-over: ข้ามแผ่นงานบางแผ่น
  sheets-unread: ชีตที่ไม่ได้อ่าน
  short-history: ข้อมูลการใช้ปุ๋ยย้อนหลังสั้นกว่าเกณฑ์
  species-by-default: ชนิดไม้ที่ไม่ได้ระบุสมการเฉพาะ
  stated-none: ตารางมีแต่หัวคอลัมน์ จึงถือว่าไม่มีกิจกรรมนี้
  statistic: ข้ามแถวค่าเฉลี่ย ค่าต่ำสุด หรือค่าสูงสุด
  stem-jumps: ต้นไม้โตเร็วผิดปกติจากการสำรวจครั้งก่อน
  stem-too-stout: ลำต้นใหญ่ผิดปกติเมื่อเทียบกับความสูง
  stock-without-plots: ใช้ปริมาณคาร์บอนสะสมตามที่ระบุ โดยไม่มีแปลงตัวอย่างรองรับ
  stray-cell: ข้ามเซลล์ที่อยู่นอกตาราง
  subtotal: ข้ามแถวผลรวมย่อย
  table-unread: มีตารางที่ระเบียบวิธีนี้ไม่ใช้
  term-too-long: ระยะเวลาคิดเครดิตยาวกว่าที่ อบก. กำหนด
  too-few-plots: แปลงตัวอย่างไม่ผ่านเกณฑ์การสุ่มตัวอย่างข้อใดเลย
  too-small: พื้นที่โครงการเล็กกว่าเกณฑ์
  total-counts: แถวที่ระบุว่ารวมไม่เท่ากับผลรวมของแถวด้านบน จึงนับเป็นรายการ
  total-differs: ยอดรวมท้ายตารางไม่ตรงกับผลรวมของแถว
  unclaimed-file: มีไฟล์ที่ไม่ตรงกับตารางใด
  unconfirmed: ใช้ค่าแนะนำที่ยังไม่ได้ยืนยันกับเอกสาร
  unheaded-column: มีคอลัมน์ที่ไม่มีหัว จึงไม่ถูกอ่าน
  unit-converted: แปลงหน่วยแล้ว
  unit-nearby: หน่วยที่ระบุเหนือหัวตารางต่างจากหน่วยที่ใช้
  unit-not-understood: ไม่รู้จักหน่วยในหัวคอลัมน์
  units-disagree: หน่วยในหัวคอลัมน์ไม่ตรงกับหน่วยของรายการ
  unusually-high: มีค่าสูงผิดปกติ แต่ยังนำมาคำนวณ
  wrap-unchecked: ถือว่ามิเตอร์วนรอบ โดยไม่มีค่าอื่นให้ตรวจสอบ
