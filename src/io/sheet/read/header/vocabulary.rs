//! The words of planners' column headers. Units have tables of their own, in `unit`.
//!
//! English, Chinese, German, French, Spanish and Dutch are covered for every field. For names,
//! costs, savings, CO2 and lives, so are Italian, Portuguese, Polish, Czech, the Nordic languages,
//! Turkish, Indonesian, Russian, Japanese and Korean.
//!
//! Terms are written as `words::normalised` gives them. Each matches whole words, except at a `*`
//! and in scripts other than Latin.

use crate::model::Field;

/// Columns about something else, which mention cost or CO2 only in passing.
pub const ASIDE: &str = "comment*,note,notes,remark*,source,sources,funder,owner,manager,contact,\
    sponsor,responsab*,responsavel,responsible,category,ratio,actual,spent,spend to date,\
    cost to date,cost to complete,confidence,risk,method*,centre,center,basis,score,rank,ranking,\
    rating,band,accuracy,uncertainty,class,code of,embodied,embedded,co benefit*,co fund*,\
    co financ*,备注,来源,负责,类别,比例,排名,備考,비고,bemerkung*,kommentar*,kostenstelle,\
    kostenart,remarque*,comentario*,observac*,opmerking*,uwagi";
/// Figures worked out from a project's cost and savings, which are neither.
pub const APPRAISAL: &str = "payback*,pay back,pbp,spp,spb,irr,npv,npc,roi,sir,lcoe,lcc,levelis*,\
    leveliz*,annualised cost,annualized cost,annualised capex,annualized capex,annuity,\
    present value,break even,breakeven,recovery,return,depreciation,回收期,净现值,收益率,回収,회수,\
    amorti*,kapitalwert,barwert,rendite,retour,tri,roi,van,tir,retorno,recuperacion,ritorno,rientro,\
    terugverdien*,tvt,aterbetal*,tilbagebetal*,tilbakebetal*,zwrot*,spbt,navratnost,окупаем";
pub const PER_TONNE: &str = "marginal,mac,macc,effectiveness,abatement cost,abatement costs,\
    *vermeidungskosten,*minderungskosten,减排成本,cout d abattement,coste de abatimiento";
pub const FACTOR: &str = "intensity,factor,*faktor,facteur,fattore,fator,因子,系数,係数";
pub const GRANT: &str = "grant,grants,subsid*,subsidie*,rebate*,incentiv*,funding,补贴,补助,補助,보조금,\
    *forderung,*forderungen,fordermittel,forderquote,fordersatz,*zuschuss*,subvention*,aide,aides,\
    subvencion*,ayuda,ayudas,contributo,dotacj*,dofinansowanie,bidrag,tilskud,tilskudd";

pub const ID: &str = "id,code,ref,reference,key,identifier,wbs,s n,serial,编号,序号,代码,编码,代号,\
    番号,번호,kennung,kurzel,identifiant,codigo,clave,codice,lp,projectid,projectcode,projektnr,\
    projektnummer,projectnr,projectnummer";
pub const NUMBER: &str = "no,nr,num,number,nummer,numero,n";
pub const NAME: &str = "name,names,title,*name,名称,项目名,事業名,件名,사업명,*bezeichnung,*titel,nom,\
    intitule,libelle,titulo,denominacion,*naam,nombre del,nombre proyecto,nome,nazwa,nazev,*namn,\
    *navn,nimi,nama,наименование,название";
pub const PROJECT: &str = "project,projects,measure,measures,initiative,scheme,action,intervention,\
    activity,task,option,opportunity,proposal,recommendation,lever,ecm,eem,ecms,项目,措施,対策,施策,\
    事業,사업,projekt,*massnahme,*massnahmen,vorhaben,projet,mesure,preconisation,proyecto,medida,\
    actuacion,accion,maatregel,progetto,intervento,misura,projeto,acao,atgard,tiltak,tiltag,\
    toimenpide,hanke,dzialanie,zadanie,przedsiewziecie,opatreni,proje,proyek,мероприятие,проект";
pub const DESCRIPTION: &str = "description,item,label,asset,technology,what,strategy,works,描述,内容,\
    *beschreibung,descripcion,*omschrijving,nombre,descrizione,descricao,opis,beskrivning";
pub const COUNT: &str = "pieces,pcs,项目数,quantity,quantities,qty,count,units,how many,number of,\
    no of,数量,台数,个数,单元数,套数,件数,수량,*anzahl,menge,stuck,stuckzahl,einheiten,quantite,qte,\
    unites,nombre d,nb,cantidad,unidades,aantal,stuks,eenheden,quantita,quantidade,qtd,ilosc,antal,\
    antall,количество";
pub const SEPARABLE: &str = "*separab*,*divisib*,split*,modular*,phased,phasable,phaseable,phasing,\
    in phases,in parts,staged,incremental*,partial*,in stages,unit by unit,分割,可分,拆分,分期,\
    分批,分离,*teilbar*,*trennbar*,fractionnable,*deelbaar*,*splitsbaar*";
pub const INSEPARABLE: &str = "insep*,indivis*,non,not,不可,unteil*,untrenn*,nicht,ondeel*";

pub const COST: &str = "*cost,*costs,*price,total installed,capex,cap ex,capital,*invest*,outlay,\
    spend,expenditure,expense*,成本,投资,造价,费用,单价,总价,价格,投資,費用,事業費,工事費,コスト,\
    비용,사업비,투자,*kosten,*preis,gesamtbedarf,finanzbedarf,mittelbedarf,aporte,cout,couts,prix,\
    coste,costes,costo,costos,precio,inversion,*prijs,costi,spesa,custo,custos,koszt*,naklad*,\
    *kostnad*,*omkostning*,*udgift*,*kustannu*,maliyet*,yatirim*,biaya,стоимость,затраты,\
    инвестиции";
pub const AMOUNT: &str = "budget,amount,value,estimate,quote,quotation,金额,预算,资金,betrag,montant,importe,\
    presupuesto,bedrag,importo,valor,orcamento,kwota,belopp";
pub const CAPITAL: &str = "capex,cap ex,capital,*invest*,upfront,up front,initial,one off,one time,\
    implementation,installed,投资,投資,初期,투자,inversion,einmalig*,naklady inwest*,yatirim*";
pub const RUNNING: &str = "opex,op ex,running,operat*,maintenance,maint,o m,om,fom,recurring,recurrent,\
    ongoing,upkeep,revenue cost,revenue costs,运行,运营,运维,维护,維持,betriebs*,laufende,wartung*,\
    instandhaltung*,unterhalt*,folgekosten,exploitation,fonctionnement,entretien,operacion,\
    mantenimiento,exploitatie*,onderhoud*,manutenzione,gestione,manutencao,operacao,drift*,\
    eksploatac*";
/// What a site pays for its energy, with or without the project.
pub const BILL: &str = "bill,bills,energy cost*,fuel cost*,electricity cost*,gas cost*,utility cost*,\
    heating cost*,energy spend,energiekosten,stromkosten,heizkosten,facture,factura,电费";
pub const SAVING: &str = "*saving,*savings,save,saved,saves,benefit*,revenue,income,discount,节省,\
    节约,收益,节电,节能量,절감,*sparung*,*ersparnis*,eingespart*,economi*,gain,gains,ahorro*,\
    *besparing*,*besparelse*,opbrengst*,risparmi*,poupanca,ganho*,beneficio*,*entlastung,\
    *einspar*,oszczedno*,uspor*,*saasto*,tasarruf*,penghematan,экономия";
pub const CO2: &str = "*co2*,co,tco,kgco,ktco,*carbon,ghg,greenhouse,*emission*,abate*,碳,排放,\
    减排,排出,温室,온실가스,배출,탄소,thg*,treibhausgas*,carbone,ges,carbono,emisiones,gei,gee,*uitstoot*,\
    emissie*,emissoes,emisj*,emise,emisi,emisyon*,*utslapp*,*utslipp*,*udledning*,paasto*,выброс,со2";
/// Unlike "CO2", these name what is given off more often than what is cut.
pub const EMISSIONS: &str = "*emission*,footprint,排放,排出,배출,emisiones,*uitstoot*,emissie*,emissoes,\
    emisj*,*ausstoss,*utslapp*";
pub const CUT: &str = "reduc*,cut,cuts,abate*,mitigac*,avoid*,mitigat*,decrease,offset,displaced,\
    sequest*,removal*,减排,减少,削减,减碳,降碳,削減,감축,*minderung*,*reduktion*,*reduzierung*,\
    *vermeidung*,vermieden*,evit*,*reductie*,vermeden,riduzione,ridott*,*redukc*,*reduksjon*,\
    *minskning*,minskad*,*kutt,*vahenn*,snizeni,azalt*,pengurangan,сокращение,снижение";
pub const CHANGE: &str = "change,delta,impact,difference,effect,additional,extra,incremental,increase,\
    δ,变化,*anderung,differenz,mehrkosten,zusatzlich*,variation,variacion,verandering,variazione";
pub const NET: &str = "net,netto*,liquido,liquida,nette,nettes,neto,neta,净";
pub const BEFORE: &str = "before,baseline,base,current,existing,present,pre,old,today,bau,without,\
    business as usual,status quo,reference,改造前,实施前,现状,基准,現状,導入前,対策前,vorher,vor,ist,\
    bestand,bisher*,aktuell*,alt,avant,actuel*,initiales,antes,actuales,atual,atuais,huidig*,voor,\
    prima,attual*,ante,przed,fore";
pub const AFTER_WORKS: &str = "after,proposed,post,new,residual,remaining,future,projected,resulting,\
    with project,with measure,改造后,实施后,導入後,対策後,nachher,nach,soll,neu,kunftig*,verbleibend*,\
    restemission*,apres,futur*,residuel*,despues,depois,apos,nieuw*,na,dopo,po,efter,etter";
/// Energy that a project saves or makes, as opposed to what a site uses or a battery holds.
pub const GENERATION: &str = "generat*,yield,output,production,发电,発電,*ertrag,*erzeugung,produccion,\
    opwek*,produzione,geracao";
pub const ENERGY: &str = "energy,utility,*energie*,energia,energi*,consumption,能源,能耗,节能";
/// Each fuel's id, which is that of `model::fuels` where it has the fuel, with its names.
/// Where two match, the first counts: gas oil is no gas.
pub const FUELS: [(&str, &str); 10] = [
    ("oil", "gas oil,gasoil,heating oil,fuel oil,oil,kerosene,heizol*,fioul,stookolie,重油"),
    ("propane", "lpg,propane,flussiggas*,gpl,glp,液化石油气"),
    ("diesel", "diesel*,hsd,derv,gazole,gasoleo,gasolio,柴油,軽油"),
    ("petrol", "petrol,gasoline,benzin*,essence,gasolina,汽油"),
    (
        "gas",
        "gas,ng,lng,png,erdgas*,gaseinspar*,gasverbr*,gaz,aardgas*,gasbesparing,metano,天然气,燃气,ガス",
    ),
    ("grid", "electric*,elec,elect,power,grid,strom*,elektri*,elettric*,eletric*,el,电,電"),
    ("heat", "district heat*,heat,steam,thermal,*warme*,chaleur,termic*,*varme*,蒸汽,热力"),
    ("coal", "coal,*kohle,charbon,煤"),
    ("biomass", "biomass*,wood,pellet*,holz*,bois"),
    ("fuel", "fuel,fuels,brennstoff*,kraftstoff*,combustible,carburant,brandstof*,燃料"),
];
/// What one of several columns that add up to a figure may be for, besides a year or a fuel.
pub const COMPONENT: &str = "equipment,material*,labour,labor,install,installation,design,engineering,\
    contingency,hardware,software,civil*,fees,commissioning,construction,purchase,supply,enabling,\
    prelim*,other,maintenance,o m,water,waste,demand,export,energy,utility,direct,indirect,fixed,\
    variable,设备,安装,设计,土建,其他,montage*,planung*,baukosten,sonstig*,wartung*,materiel,travaux,\
    etudes,main d oeuvre,pose,equipo*,equipamento*,instalacion,instalacao,mano de obra,mao de obra,\
    obra,installatie*,arbeid*,materiaal*,manodopera";
/// What a project may save that is neither money, CO2 nor energy.
pub const OTHER_MATTER: &str = "waste,water,sewer*,material*,nox,sox,so2,pm10,paper,plastic,refrigerant,\
    *wasser*,abfall*,eau,dechets,agua,residuos,acqua,水";
pub const LOW: &str = "low,lower,min,minimum,minimo,p10,von,niedrig*,bas,basse,bajo,laag,下限";
pub const HIGH: &str = "high,higher,upper,max,maximum,maximo,best,worst,optimistic,pessimistic,p90,bis,\
    hoch,haut,haute,alto,hoog,上限";
pub const OUTDATED: &str = "original,previous";
/// How far an estimate may be off.
pub const UNCERTAINTY: &str = "uncertainty,tolerance,margin of error,cost range,range of,unsicherheit*,\
    toleranz,incertitude,incertidumbre,onzekerheid,不确定,误差";
/// How well an estimate is known, so that "high" means a narrow range.
pub const CONFIDENCE: &str = "confidence,certainty,accuracy,estimate class,aace,maturity,*genauigkeit,\
    *sicherheit,confiance,fiabilite,precision,confianza,betrouwbaarheid,置信,可信";
/// The words for the fields that hold free text, besides the id and the name.
pub const TEXT_FIELDS: &[(Field, &str)] = &[
    (
        Field::Category,
        "category,sector,theme,workstream,service area,department,directorate,eixo,site,building,\
         school,facility,premises,project type,measure type,type of measure,type of project,\
         *kategorie,sektor,handlungsfeld,bereich,categorie,secteur,thematique,categoria,settore,\
         setor,thema,kategori,kategoria,类别,分类,领域,分類,분야",
    ),
    (
        Field::Notes,
        "note,notes,comment*,remark*,description,details,bemerkung*,anmerkung*,kommentar*,*beschreibung,\
         remarque*,comentario*,observac*,descripcion,opmerking*,toelichting,uwagi,备注,说明,備考,비고",
    ),
];
pub const FASTER: &str = "fast track*,per year saved,per year cut,per year less,per year under,\
    time saving,shorten*,shorter,faster,quicker,sooner,earlier,early,accelerat*,speed*,crash*,\
    expedit*,compress*,缩短,提前,赶工,加快,压缩,*verkurz*,*beschleunig*,schneller,raccourci*,\
    gagnee,acort*,adelant*,aceler*,*verkort*,*versnell*,sneller,korter";

pub const UNIT: &str = "unit,unitcost,unitprice,unitco2,unitaire,unitario,unitaria,each,ea,apiece,\
    per item,per piece,单位,单价,台,单个,单件,每个,套,盏,辆,每单元,単価,단가,stuck*,stk,einheit,einheits*,\
    einzel*,unite,unidad,ud,stuk,stuks*,eenheid*,unita,unidade,cad,jednostkow*,szt,styck*";
pub const WHOLE: &str = "total*,overall,whole project,all units,per project,per measure,per scheme,\
    project cost,extended,combined,sum,总,合计,合計,総,*gesamt*,summe,totaal*,razem,calkowit*,summa,\
    toplam,итого";
pub const YEARLY: &str = "annual*,yearly,annum,年,연간,jahres*,jahrl*,jaehrl*,annuel*,anual*,anuais,\
    jaar*,annu*,roczn*,rocni,arlig*,vuotui*,yillik,годов";
pub const LIFE: &str = "life,lifetime,lifespan,lifecycle,eul,persistence,寿命,生命周期,使用年限,运行年限,\
    耐用,수명,내용연수,*lebensdauer,nutzungsdauer,vie,vida,levensduur,vita,livslangd,levetid,zywotnosc,\
    trwalosc,zivotnost,kayttoika,omur,omru,срок служ";
pub const CUMULATIVE: &str = "cumul*,cumac,over,累计,累計,kumul*,acumul*";
pub const PERIOD: &str = "duration,period,time,timescale,timeline,timeframe,工期,建设期,周期,年限,期間,\
    *bauzeit,*dauer,*laufzeit,*zeit,duree,delai,plazo,duracion,periodo,tiempo,*looptijd,*bouwtijd,\
    *duur,durata,duracao,prazo,czas";
/// These alone could be the time of a build, where "period" and "time" could be anything.
pub const DURATION: &str = "duration,timescale,timeline,timeframe,dauer,projektdauer,*laufzeit,duree,\
    delai,plazo,duracion,*looptijd,duur,durata,duracao,prazo,周期";
pub const BUILD: &str = "build,construct*,install*,implement*,deliver*,deploy*,works,rollout,roll out,\
    to complete,建设,工期,施工,实施,*bauzeit,baudauer,umsetzung*,realisierung*,travaux,realisation,\
    chantier,mise en oeuvre,ejecucion,obra,obras,*bouwtijd,uitvoering*,doorlooptijd,realizzazione,\
    implantacao,execucao,realizacji";
pub const SHORTEST: &str = "min,minim*,shortest,least,fastest,最短,最少,最小,mindest*,kurzeste,\
    kortste";
pub const LONGEST: &str = "max,maxim*,longest,最长";
pub const EARLIEST: &str = "earliest,not before,available from,available year,year available,\
    availability,available in,first available,start from,ready from,最早,fruhest*,fruehest*,\
    verfugbar ab,plus tot,temprano,disponible,vroegst*";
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
pub const STATUS: &str = "status,state,状态,statut,etat,estado,stato";
pub const REQUIRED: &str = "required,mandatory,must,compulsory,committed,statutory,forced,必选,必须,\
    必做,必建,必須,pflicht*,obligat*,verplicht,obbligatori*,obrigatori*";
pub const OPTIONAL: &str = "optional,可选,facultatif,opcional,optioneel";
pub const EXCLUDED: &str = "exclude,excluded,排除";
pub const INCLUDED: &str = "include,included,selected,select,enabled,active,in scope,shortlisted,纳入,\
    ausgewahlt,retenu*,selectionne*,seleccionad*,geselecteerd";
pub const GROUP: &str = "one of,alternative*,exclusiv*,excludes,exclusion,either or,option group,\
    choice group,conflicts,incompatible,instead of,互斥,alternativ*";

/// Words that change nothing about how a column's figures are counted.
pub const NEUTRAL: &str = "the,a,an,and,or,for,by,to,from,at,on,if,as,is,all,no,y,n,yes,est,\
    estimated,approx,approximate,expected,forecast,planned,indicative,potential,average,avg,mean,\
    typical,central,mid,likely,gross,ex,exc,excl,excluding,inc,incl,including,with,plus,less,vat,\
    gst,tax,taxes,real,nominal,prices,rounded,see,fy,scope,market,location,based,simple,first,\
    full,only,rate,cash,money,financial,monetary,dioxide,gas,gases,eq,equiv,equivalents,brutto,\
    mwst,ust,inkl,exkl,zzgl,ohne,mit,ca,geschatzt*,der,des,und,fur,ht,ttc,htva,tva,estime*,du,la,\
    le,les,d,l,et,iva,sin,con,sem,com,estimad*,previst*,inicial,em,del,el,da,do,di,btw,van,moms,\
    含税,不含税,预计,估算,税込,税抜";

/// Every list, for telling whether a word is known at all.
pub const ALL: [&str; 45] = [
    ASIDE,
    APPRAISAL,
    PER_TONNE,
    FACTOR,
    GRANT,
    ID,
    NUMBER,
    NAME,
    PROJECT,
    DESCRIPTION,
    COUNT,
    COST,
    AMOUNT,
    CAPITAL,
    RUNNING,
    BILL,
    SAVING,
    CO2,
    EMISSIONS,
    CUT,
    CHANGE,
    NET,
    BEFORE,
    AFTER_WORKS,
    GENERATION,
    ENERGY,
    COMPONENT,
    FASTER,
    UNIT,
    WHOLE,
    YEARLY,
    LIFE,
    CUMULATIVE,
    PERIOD,
    BUILD,
    SHORTEST,
    LONGEST,
    START,
    FINISH,
    LOW,
    HIGH,
    OUTDATED,
    REQUIRED,
    OPTIONAL,
    NEUTRAL,
];
