//! The spellings of scales, currencies and units of measure. All are folded (see `wording::fold`).

use super::Dimension::{self, Area, Energy, Length, Mass, Power, Share, Time, Volume};
use super::{AmbiguousWord, BaseUnit};

/// Signs, and words of scripts that have no spaces, each with words that the tables below know.
/// They are replaced in this order, so a longer form comes before any that it contains.
pub const SPELLED_OUT: &str = "千瓦时=kwh,兆瓦时=mwh,千瓦=kw,兆瓦=mw,千克=kg,公斤=kg,千米=km,\
    公里=km,平方米=m2,㎡=m2,立方米=m3,㎥=m3,㎏=kg,百万=million,百萬=million,千万=ten million,\
    十万=hundred thousand,万=ten thousand,萬=ten thousand,十亿=billion,亿=hundred million,\
    億=hundred million,千=thousand,吨标准煤=tce,吨标煤=tce,吨=t,噸=t,公噸=t,トン=t,人民币=rmb,\
    新台幣=twd,美元=usd,欧元=eur,英镑=gbp,港元=hkd,日元=jpy,单元=unit,元=yuan,円=jpy,二氧化碳=co2,\
    当量=eq,每=per,个月=months,ヶ月=months,か月=months,年度=annual,年=year,백만=million,\
    천만=ten million,억=hundred million,만원=ten thousand krw,천원=thousand krw,원=krw,천톤=kt,\
    톤=t,개월=months,년=year,us$=usd,u$s=usd,hk$=hkd,nz$=nzd,nt$=twd,au$=aud,ca$=cad,mx$=mxn,\
    cn¥=cny,m.n=pesos,mmdp=billion pesos,mdp=million pesos,p.a=pa,m^3=m3,ft^3=ft3,$=dollar,\
    ¥=yensign,£=sterling,€=euro,₹=rs,₩=krw,₪=ils,₺=try,₽=rub,₦=ngn,₱=php,฿=thb,₫=vnd,₴=uah";

/// A letter before a dollar sign, where no other letter precedes it.
pub const DOLLARS: [(&str, &str); 4] = [("a$", "aud"), ("c$", "cad"), ("r$", "brl"), ("s$", "sgd")];

pub const SCALES: [(i32, &str); 7] = [
    (
        3,
        "k,thousand,thousands,000,000s,thou,thous,ths,thsd,tsd,tausend,mille,millier,milliers,miles,\
        duizend,duizenden,dzd,kilo,mila,migliaia,milhares,tys,tis,tusen,tusind,tuhatta,ezer,ribu,тыс",
    ),
    (4, "wan"),
    (5, "lakh,lakhs,lac,lacs"),
    (
        6,
        "m,mm,mn,mio,mln,mil,mill,milj,million,millions,millionen,millioner,millon,millones,miljoen,\
        miljoenen,miljoner,milione,milioni,milhao,milhoes,milyon,juta,млн",
    ),
    (7, "cr,crs,crore,crores"),
    (
        9,
        "b,bn,bln,bil,billion,billions,mrd,md,mds,mdr,mld,mia,milliard,milliards,milliarden,miljard,\
        miljarder,miliardi,bilhao,bilhoes,miliar,milyar,млрд",
    ),
    (12, "trn,trillion,trillions,triliun"),
];

/// Scales that are one only beside a certain currency.
pub const LOCAL_SCALES: [(&str, &str, i32); 5] =
    [("l", "INR", 5), ("mil", "BRL", 3), ("mi", "BRL", 6), ("bi", "BRL", 9), ("jt", "IDR", 6)];

pub const AMBIGUOUS: [(&str, AmbiguousWord); 2] = [
    // A metric ton in America and India, and a megatonne elsewhere.
    ("mt,mts,mton,mtons,mte,mteq,mtpa", AmbiguousWord { written: "Mt", other_power: 6 }),
    // A million in English and Czech, and a thousand in Spanish and Portuguese.
    ("mil", AmbiguousWord { written: "mil", other_power: -3 }),
];

const fn unit(dimension: Dimension, name: &'static str, factor: f64, power: i32) -> BaseUnit {
    BaseUnit { dimension, name, factor, power }
}

pub const TONNE: BaseUnit = unit(Mass, "t", 1.0, 0);
pub const POUND: BaseUnit = unit(Mass, "lb", 0.453_592_37, -3);
pub const METRE: BaseUnit = unit(Length, "m", 1.0, 0);
pub const YEAR: BaseUnit = unit(Time, "years", 1.0, 0);
pub const MONTH: BaseUnit = unit(Time, "months", 1.0 / 12.0, 0);
pub const HOUR: BaseUnit = unit(Time, "hours", 1.0 / 8_760.0, 0);

/// Sizes are in tonnes, kWh, litres, kW, m², metres, years and fractions. The factors of the
/// American units are their definitions in NIST Special Publication 811.
pub const BASE_UNITS: &[(BaseUnit, &str)] = &[
    (unit(Mass, "g", 1.0, -6), "g,gram,grams,gramm,grammes"),
    (
        unit(Mass, "kg", 1.0, -3),
        "kg,kgs,kge,kgeq,kilogram,kilograms,kilogramm,kilogramme,kilogrammes,kilogramos,kilos,кг",
    ),
    (
        TONNE,
        "t,te,teq,tn,to,mg,mt,mts,mte,mteq,mton,mtons,ton,tons,tonne,tonnes,tonnen,tonn,tonnia,\
         tonelada,toneladas,tonnellata,tonnellate,tony,tun,metric ton,metric tons,т,тонн",
    ),
    (
        unit(Mass, "kt", 1.0, 3),
        "kt,kte,kteq,gg,kton,ktons,ktonne,ktonnes,kiloton,kilotons,kilotonne,kilotonnes,kilotonnen,\
         kilotoneladas",
    ),
    (
        unit(Mass, "Mt", 1.0, 6),
        "mmt,tg,megaton,megatons,megatonne,megatonnes,megatonnen,megatoneladas",
    ),
    (unit(Mass, "Gt", 1.0, 9), "gt,gigatons,gigatonnes"),
    (POUND, "lb,lbs"),
    // Carbon is 12 of the 44 parts of CO2 by mass.
    (unit(Mass, "tonnes of carbon", 44.0 / 12.0, 0), "tc"),
    (unit(Mass, "klb", 0.453_592_37, 0), "klb,klbs"),
    (unit(Mass, "short tons", 0.907_184_74, 0), "short ton,short tons,us ton,us tons"),
    (unit(Mass, "long tons", 1.016_046_908_8, 0), "long ton,long tons,imperial tons"),
    (unit(Energy, "kWh", 1.0, 0), "kwh,kwhs,kwhe,kwhel,kwhth,kwhef,kwhep,kilowatt hours,квтч"),
    (unit(Energy, "MWh", 1.0, 3), "mwh,mwhe,mwhel,mwhth,megawatt hours"),
    (unit(Energy, "GWh", 1.0, 6), "gwh"),
    (unit(Energy, "TWh", 1.0, 9), "twh"),
    (unit(Energy, "MJ", 1.0 / 3.6, 0), "mj"),
    (unit(Energy, "GJ", 1.0 / 3.6, 3), "gj,gigajoules"),
    (unit(Energy, "TJ", 1.0 / 3.6, 6), "tj"),
    (unit(Energy, "PJ", 1.0 / 3.6, 9), "pj"),
    (unit(Energy, "therms", 29.307_107, 0), "therm,therms,thm"),
    (unit(Energy, "kBtu", 0.293_071_07, 0), "kbtu"),
    (unit(Energy, "MMBtu", 293.071_07, 0), "mmbtu,dth,dekatherm,dekatherms"),
    (unit(Energy, "Gcal", 1_163.0, 0), "gcal,гкал"),
    (unit(Energy, "toe", 11_630.0, 0), "toe,tep,mtoe"),
    (unit(Energy, "tce", 8_141.0, 0), "tce"),
    (
        unit(Volume, "litres", 1.0, 0),
        "l,lt,ltr,ltrs,litre,litres,liter,liters,litro,litros,litri,升",
    ),
    (unit(Volume, "m³", 1.0, 3), "m3,nm3,sm3,smc,scm,cbm,kl,kilolitres,cubic metres,cubic meters"),
    (unit(Volume, "gallons", 3.785_411_784, 0), "gal,gals,gallon,gallons"),
    (unit(Volume, "kgal", 3.785_411_784, 3), "kgal"),
    (unit(Volume, "ft³", 28.316_846_592, 0), "ft3,scf,cubic feet"),
    (unit(Volume, "ccf", 28.316_846_592, 2), "ccf"),
    (unit(Volume, "Mcf", 28.316_846_592, 3), "mcf"),
    (unit(Power, "W", 1.0, -3), "w,wp,wc,watt,watts"),
    (unit(Power, "kW", 1.0, 0), "kw,kwp,kwc,kwe,kwel,kwth,kwdc,kwac,kva,kilowatt,kilowatts"),
    (unit(Power, "MW", 1.0, 3), "mw,mwp,mwc,mwe,mwth,mva,megawatt,megawatts"),
    (unit(Power, "GW", 1.0, 6), "gw"),
    (
        unit(Area, "m²", 1.0, 0),
        "m2,m^2,sqm,qm,mq,sq m,square metre,square metres,square meter,square meters",
    ),
    (unit(Area, "ft²", 0.092_903_04, 0), "ft2,sf,gsf,sqft,sq ft,square foot,square feet"),
    (unit(Area, "ha", 1.0, 4), "ha,hectare,hectares"),
    (unit(Area, "acres", 4_046.856_422_4, 0), "acre,acres"),
    (METRE, "metre,metres,meter,meters"),
    (unit(Length, "km", 1.0, 3), "km,kilometre,kilometres,kilometer,kilometers"),
    (unit(Length, "miles", 1_609.344, 0), "mile"),
    (
        unit(Share, "%", 1.0, -2),
        "pct,pcnt,perc,percent,percentage,per cent,prozent,procent,porcentaje,pourcentage",
    ),
];

/// Each unit of time with its singular, which may say how often a figure recurs, and its plural.
pub const TIMES: [(BaseUnit, &str, &str); 9] = [
    (
        YEAR,
        "year,yr,y,a,j,annum,jahr,an,annee,ano,anno,jaar,jr,ar,aar,rok,vuosi,v,yil,tahun,год",
        "years,yrs,jahre,jahren,ans,annees,anos,anni,jaren,lat,lata,let,vuotta,лет",
    ),
    (
        MONTH,
        "month,mo,mth,monat,mes,mese,maand,manad,月",
        "months,mos,mths,monate,monaten,mois,meses,mesi,maanden,mnd,manader,maneder,miesiace,miesiecy",
    ),
    (unit(Time, "half years", 0.5, 0), "semester,semestre,halbjahr", "semesters,semestres"),
    (unit(Time, "two months", 1.0 / 6.0, 0), "bimestre", "bimestres"),
    (unit(Time, "fortnights", 1.0 / 26.0, 0), "fortnight,quincena", "fortnights,quincenas"),
    (
        unit(Time, "quarters", 0.25, 0),
        "quarter,qtr,quartal,trimestre",
        "quarters,qtrs,quartale,trimestres",
    ),
    (
        unit(Time, "weeks", 1.0 / 52.0, 0),
        "week,wk,woche,semaine,semana,周",
        "weeks,wks,wochen,semaines,semanas,settimane,weken,veckor,uker,tygodnie",
    ),
    (
        unit(Time, "days", 1.0 / 365.0, 0),
        "day,d,tag,jour,dia,giorno,dag,天,日",
        "days,tage,tagen,jours,dias,giorni,dagen,dagar,dni",
    ),
    (HOUR, "hour,hr,h,stunde,heure,hora,小时", "hours,hrs,stunden,std,heures,horas,ore,uren"),
];

/// Words that say how many times a year a figure recurs.
pub const FREQUENCIES: [(f64, &str); 7] = [
    (1.0, "pa,py,annual,annually,yearly,jahrlich,annuel,anual,jaarlijks"),
    (2.0, "semestral,semestriel,halbjahrlich"),
    (6.0, "bimestral,bimestriel"),
    (4.0, "quarterly,trimestriel,trimestral"),
    (
        12.0,
        "pcm,monthly,monatlich,monatliche,mensuel,mensuelle,mensuelles,mensual,mensal,mensile,maandelijks,maandelijkse",
    ),
    (52.0, "weekly,wochentlich,hebdomadaire,semanal"),
    (365.0, "daily,taglich,tagliche,diario,diaria"),
];

/// A unit and its period in one word.
pub const YEARLY_UNITS: [(&str, &str); 8] = [
    ("tpa", "t"),
    ("tpy", "t"),
    ("ktpa", "kt"),
    ("mtpa", "mt"),
    ("kgpa", "kg"),
    ("m2a", "m2"),
    ("m2yr", "m2"),
    ("kwha", "kwh"),
];

pub const PER: &str = "/,per,pro,par,por,je,на";
pub const FILLERS: &str =
    "each,unit,of,x,eq,e,equivalent,aq,aquivalent,ekv,metric,in,en,de,ht,ttc,htva";
/// What may be written onto a mass, as in "ktCO2e". A legacy encoding leaves "tCO" of "tCO₂".
pub const GASES: [&str; 8] = ["co2equiv", "co2eq", "co2aq", "co2ekv", "co2e", "co2", "ghg", "co"];

/// The name shown, the sign, the power of ten of which roughly that many make a euro, and the
/// spellings besides the name. The power only serves to tell whether a cost is plausible.
pub const CURRENCIES: &[(&str, &str, i32, &str)] = &[
    ("CNY", "¥", 1, "rmb,yuan"),
    ("JPY", "¥", 2, "yen"),
    ("¥", "¥", 1, "yensign"),
    ("EUR", "€", 0, "euro,euros"),
    ("GBP", "£", 0, "sterling"),
    ("USD", "$", 0, ""),
    ("AUD", "$", 0, ""),
    ("CAD", "$", 0, ""),
    ("HKD", "$", 1, ""),
    ("NZD", "$", 0, ""),
    ("SGD", "$", 0, ""),
    ("TWD", "$", 2, "ntd"),
    ("MXN", "$", 1, "mxp"),
    ("ARS", "$", 3, ""),
    ("CLP", "$", 3, ""),
    ("COP", "$", 4, ""),
    ("BRL", "$", 1, "reais"),
    ("$", "$", 0, "dollar,dollars,dolares"),
    ("pesos", "$", 2, "peso"),
    ("CHF", "CHF", 0, "franken,sfr"),
    ("DKK", "kr", 1, ""),
    ("NOK", "kr", 1, ""),
    ("SEK", "kr", 1, ""),
    ("ISK", "kr", 2, ""),
    ("kr", "kr", 1, "kronor,kroner"),
    ("INR", "₹", 2, "rs,rupee,rupees"),
    ("PKR", "₹", 2, ""),
    ("LKR", "₹", 2, ""),
    ("NPR", "₹", 2, ""),
    ("BDT", "BDT", 2, "taka"),
    ("KRW", "₩", 3, "won"),
    ("IDR", "Rp", 4, "rp,rupiah"),
    ("MYR", "RM", 1, "rm,ringgit"),
    ("PHP", "₱", 2, ""),
    ("THB", "฿", 2, "baht"),
    ("VND", "₫", 4, "dong"),
    ("PLN", "zł", 1, "zl,zloty,zlotych"),
    ("CZK", "Kč", 1, "kc,kč"),
    ("HUF", "Ft", 3, "forint"),
    ("RON", "lei", 1, "lei"),
    ("BGN", "BGN", 0, ""),
    ("UAH", "₴", 2, "грн"),
    ("RUB", "₽", 2, "руб"),
    ("TRY", "₺", 2, "tl"),
    ("ILS", "₪", 1, "nis"),
    ("AED", "AED", 1, "dirham,dirhams"),
    ("SAR", "SAR", 1, ""),
    ("QAR", "QAR", 1, ""),
    ("EGP", "EGP", 2, ""),
    ("MAD", "MAD", 1, ""),
    ("ZAR", "R", 1, "rand"),
    ("NGN", "₦", 3, "naira"),
    ("KES", "KSh", 2, "ksh,kshs"),
    ("GHS", "GHS", 1, "cedis"),
    ("XOF", "CFA", 3, "cfa,fcfa"),
    ("PEN", "PEN", 1, "soles"),
];
