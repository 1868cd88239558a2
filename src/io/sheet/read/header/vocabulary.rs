//! The words of planners' column headers, in English, Chinese, German, French, Spanish and Dutch.
//!
//! Terms are folded. Each matches whole words, except at a `*` and in Chinese.

use crate::io::sheet::wording::fold;

/// Columns about something else, which mention cost or CO2 only in passing.
pub const ASIDE: &str = "comment*,note,notes,remark*,source,sources,funding,funder,owner,manager,\
    contact,sponsor,category,payback,irr,npv,roi,ratio,percent*,baseline,current co2,\
    current emissions,actual,spent,marginal,effectiveness,per t,per tonne,per ton,per tco2*,per kg,\
    per kwh,intensity,factor,confidence,risk,method*,centre,center,basis,备注,来源,负责,类别,\
    回收期,比例,因子,基准,每吨,bemerkung*,kommentar*,kostenstelle,amortisation*,pro t,pro tonne,\
    remarque*,par tonne,comentario*,observacion*,por tonelada,opmerking*";
pub const ID: &str = "id,code,ref,reference,key,identifier,wbs,s n,serial,编号,序号,代码,编码,代号,\
    kennung,kurzel,identifiant,codigo,clave,projectid,projectcode,projektnr,projektnummer,\
    projectnr,projectnummer";
pub const NUMBER: &str = "no,nr,num,number,nummer,numero,n";
pub const NAME: &str = "name,names,title,*name,名称,项目名,*bezeichnung,*titel,nom,intitule,\
    libelle,titulo,denominacion,*naam,nombre del,nombre proyecto";
pub const PROJECT: &str = "project,projects,measure,measures,initiative,scheme,action,intervention,\
    activity,task,option,opportunity,proposal,项目,措施,projekt,*massnahme,*massnahmen,vorhaben,\
    projet,mesure,proyecto,medida,actuacion,maatregel";
pub const DESCRIPTION: &str = "description,item,label,asset,technology,what,描述,内容,\
    *beschreibung,descripcion,*omschrijving,nombre";
pub const COUNT: &str = "pieces,pcs,项目数,quantity,quantities,qty,count,units,how many,number of,\
    no of,数量,台数,个数,单元数,套数,件数,*anzahl,menge,stuck,stuckzahl,einheiten,quantite,qte,\
    unites,nombre d,nb,cantidad,unidades,aantal,stuks,eenheden";
pub const SEPARABLE: &str = "*separab*,*divisib*,split*,modular*,phased,phasable,phaseable,phasing,\
    in phases,in parts,staged,incremental*,partial*,in stages,unit by unit,分割,可分,拆分,分期,\
    分批,分离,*teilbar*,*trennbar*,fractionnable,*deelbaar*,*splitsbaar*";
pub const INSEPARABLE: &str = "insep*,indivis*,non,not,不可,unteil*,untrenn*,nicht,ondeel*";
pub const COST: &str = "*cost,*costs,*price,capex,cap ex,capital,invest*,outlay,spend,expenditure,\
    expense*,成本,投资,造价,费用,单价,总价,价格,*kosten,*preis,cout,couts,prix,coste,costes,costo,\
    precio,inversion,*prijs";
pub const AMOUNT: &str = "budget,amount,value,estimate,金额,预算,资金,betrag,montant,importe,\
    presupuesto,bedrag";
pub const CAPITAL: &str = "capex,cap ex,capital,invest*,upfront,initial,投资,inversion";
pub const RUNNING: &str = "opex,op ex,running,operat*,maintenance,o m,运行,运营,运维,维护,\
    betriebs*,laufende,wartung*,exploitation,fonctionnement,operacion,mantenimiento,exploitatie*,\
    onderhoud*";
pub const CO2: &str = "*co2*,co,tco,kgco,ktco,*carbon,ghg,greenhouse,*emission*,abate*,碳,排放,\
    减排,thg*,treibhausgas*,carbone,ges,carbono,emisiones,gei,*uitstoot*,emissie*";
pub const CUT: &str = "reduc*,cut,cuts,abate*,avoid*,mitigat*,减排,减少,削减,减碳,降碳,*minderung*,\
    *reduktion*,*reduzierung*,*vermeidung*,vermieden*,evit*,*reductie*,vermeden";
pub const SAVING: &str = "*saving,*savings,save,saved,saves,benefit*,revenue,income,discount,节省,\
    节约,收益,*sparung*,*ersparnis*,economie*,gain,gains,ahorro*,*besparing*";
pub const ENERGY: &str = "kwh,mwh,gwh,gj,litres,liters,m^3,water,waste,千瓦时,电量,标准煤,标煤";
pub const FASTER: &str = "fast track*,per year saved,per year cut,per year less,per year under,\
    time saving,shorten*,shorter,faster,quicker,sooner,earlier,early,accelerat*,speed*,crash*,\
    expedit*,compress*,缩短,提前,赶工,加快,压缩,*verkurz*,*beschleunig*,schneller,raccourci*,\
    gagnee,acort*,adelant*,aceler*,*verkort*,*versnell*,sneller,korter";
pub const UNIT: &str = "unit,unitcost,unitprice,unitco2,unitaire,unitario,unitaria,each,apiece,\
    per item,per piece,单位,单价,台,单个,单件,每个,套,盏,辆,每单元,stuck*,einheit,einheits*,\
    einzel*,unite,unidad,stuk,stuks*,eenheid*";
pub const WHOLE: &str = "total*,overall,whole project,all units,per project,project cost,总,合计,\
    *gesamt*,totaal*,totale";
pub const YEARLY: &str = "annual*,yearly,year,yr,pa,p a,annum,tpa,tpy,ktpa,年,jahr,jahres*,jahrl*,\
    jaehrl*,an,annee,annuel*,ano,anual*,jaar*";
pub const LIFE: &str = "life,lifetime,lifespan,lifecycle,寿命,生命周期,使用年限,运行年限,\
    *lebensdauer,nutzungsdauer,vie,vida,levensduur";
pub const CUMULATIVE: &str = "cumul*,over,累计,kumul*,acumul*";
pub const MONTH: &str = "month,months,monthly,月,monat*,mois,mes,meses,maand*";
pub const POUNDS: &str = "lb,lbs";
pub const PERIOD: &str = "duration,period,years,yrs,months,time,timescale,工期,建设期,周期,年限,\
    *bauzeit,*dauer,*laufzeit,jahre,duree,delai,plazo,duracion,periodo,anos,*looptijd,*bouwtijd,\
    *duur";
pub const BUILD: &str = "build,construction,建设";
pub const SHORTEST: &str = "min,minim*,shortest,least,fastest,最短,最少,最小,mindest*,kurzeste,\
    kortste";
pub const LONGEST: &str = "max,maxim*,longest,最长";
pub const EARLIEST: &str = "earliest,not before,available from,start from,最早,fruhest*,fruehest*,\
    plus tot,temprano,vroegst*";
pub const LATEST: &str = "latest,by,no later,not after,最晚,最迟,spatest*,spaetest*,plus tard,\
    tardio,uiterlijk*,uiterste,laatste";
pub const START: &str = "start*,begin*,开工,开始,*beginn,debut,inicio";
pub const FINISH: &str = "finish*,end,complet*,done,完工,完成,竣工,结束,*ende,fertig*,fin,eind*,\
    gereed";
pub const DEADLINE: &str = "deadline,due,截止,frist,echeance,date limite,fecha limite";
pub const AFTER: &str = "prior,previous,completed first,finished first,done first,waits for,links,\
    after,predecessor*,preced*,prerequisite*,pre req*,prereq*,depend*,follows,requires,blocked by,\
    finish first,must follow,前置,紧前,前序,先决,依赖,前提,vorgang*,vorgaeng*,voraussetzung*,\
    abhangig*,apres,predecesseur*,prealable*,prerequis,anteced*,predecesor*,despues de,voorganger*,\
    afhankelijk*";
pub const NEEDS: &str = "needs,same year";
pub const STATUS: &str = "status,state,状态,statut,etat,estado";
pub const REQUIRED: &str = "required,mandatory,must,compulsory,committed,必选,必须,必做,必建,\
    pflicht*,obligat*,verplicht";
pub const OPTIONAL: &str = "optional,可选,facultatif,opcional,optioneel";
pub const EXCLUDED: &str = "exclude*,排除";
pub const INCLUDED: &str = "include,included,纳入";
pub const GROUP: &str = "one of,alternative*,exclusive*,either or,互斥";

/// A header's words, with one space before and after each.
pub struct HeaderWords(String);

impl HeaderWords {
    pub fn of(header: &str) -> Self {
        let folded = fold(&without_camel_case(header));
        let mut spaced = String::from(" ");
        for c in folded.chars() {
            let last = spaced.chars().next_back().unwrap_or(' ');
            let in_word = c.is_alphanumeric() || c == '^';
            if last != ' ' && (!in_word || last.is_ascii() != c.is_ascii()) {
                spaced.push(' ');
            }
            spaced.extend(in_word.then_some(c));
        }
        Self(format!("{} ", spaced.trim_end()))
    }

    pub fn has(&self, terms: &str) -> bool {
        self.ends_of(terms).next().is_some()
    }

    pub fn ends_with(&self, terms: &str) -> bool {
        self.ends_of(terms).any(|end| end + 1 == self.0.len())
    }

    /// Where each match of any of the terms ends.
    fn ends_of(&self, terms: &str) -> impl Iterator<Item = usize> {
        let text = self.0.as_bytes();
        terms.split(',').flat_map(move |term| {
            let stem = term.trim_matches('*').as_bytes();
            let open_start = term.starts_with('*') || !term.is_ascii();
            let open_end = term.ends_with('*') || !term.is_ascii();
            let matches = text.windows(stem.len() + 2).enumerate().filter(move |(_, window)| {
                (open_start || window[0] == b' ')
                    && (open_end || window[stem.len() + 1] == b' ')
                    && window[1..].starts_with(stem)
            });
            matches.map(move |(at, _)| at + 1 + stem.len())
        })
    }

    /// Its letters and digits alone.
    pub fn squashed(&self) -> String {
        self.0.replace(' ', "")
    }
}

/// "unit Cost" for "unitCost". "kWh" and "kEUR" stay whole.
pub fn without_camel_case(text: &str) -> String {
    let mut spaced = String::new();
    let mut lower_run = 0;
    for c in text.chars() {
        if c.is_uppercase() && lower_run >= 2 {
            spaced.push(' ');
        }
        lower_run = if c.is_lowercase() { lower_run + 1 } else { 0 };
        spaced.push(c);
    }
    spaced
}
