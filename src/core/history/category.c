#include "core/history/category.h"

#include <glib/gi18n.h>

#include "core/error.h"

static const struct {
  const char *id;
  const char *label;
} natures[TOLAR_N_NATURES] = {
  [TOLAR_NATURE_AUTOMATIC] = { "automatic", NC_ ("nature", "Automatic") },
  [TOLAR_NATURE_SPENDING] = { "spending", NC_ ("nature", "Spending") },
  [TOLAR_NATURE_INCOME] = { "income", NC_ ("nature", "Income") },
  [TOLAR_NATURE_MIXED] = { "mixed", NC_ ("nature", "Income and spending") },
  [TOLAR_NATURE_NEITHER] = { "neither", NC_ ("nature", "Neither") },
};

static const TolarStarterCategory starters[] = {
  { NC_ ("category", "Own transfers"), "" },
  { NC_ ("category", "Bank fees"), "poplatek za,cena za vedeni" },
  { NC_ ("category", "Interest"), "urok,uroky" },
  { NC_ ("category", "Cash"), "atm,bankomat,bankomatu" },
  { NC_ ("category", "Taxes"),
    "financni urad,fu pro,celni urad,dph,dan z,cssz,ossz,sprava socialniho zabezpeceni" },
  { NC_ ("category", "Groceries"),
    "albert,lidl,billa,kaufland,tesco,penny,globus,makro,coop,jednota,zabka,norma,hruska,flop,spar,"
    "rohlik,kosik,potraviny,pekarstvi,pekarna,reznictvi,vecerka" },
  { NC_ ("category", "Eating out"),
    "restaurace,restaurant,kavarna,cafe,caffe,coffee,bistro,pizzeria,pizza,hospoda,hostinec,"
    "pivnice,cukrarna,jidelna,bageterie,kebab,sushi,mcdonald,mcdonalds,kfc,burger,starbucks,wolt,"
    "foodora,bolt food" },
  { NC_ ("category", "Housing"),
    "najem,najemne,bytove druzstvo,svj,spolecenstvi vlastniku,hypoteka,hypoteky,fond oprav,sipo" },
  { NC_ ("category", "Energy and water"),
    "cez,prazska energetika,prazska plynarenska,e "
    "on,innogy,centropol,mnd,vodovody,vodarny,teplarna,teplarny,elektrina,elektrinu" },
  { NC_ ("category", "Phone and internet"),
    "vodafone,t mobile,o2,nordic telecom,starnet,poda,digitalocean,wedos,forpsi" },
  { NC_ ("category", "Transport"),
    "litacka,dpp,dopravni podnik,dpmb,ceske drahy,cd cz,regiojet,leo "
    "express,flixbus,oebb,uber,bolt,liftago,orlen,benzina,shell,omv,mol,eurooil,robin oil,tank "
    "ono,cerpaci stanice,parkovani,parkovne,edalnice,autoservis,pneuservis" },
  { NC_ ("category", "Health"),
    "lekarna,dr max,benu,pilulka,nemocnice,poliklinika,mudr,mddr,optika" },
  { NC_ ("category", "Insurance"),
    "pojistovna,pojisteni,vzp,ozp,cpzp,zpmv,kooperativa,allianz,generali,uniqa,penzijni" },
  { NC_ ("category", "Shopping"),
    "alza,datart,mall "
    "cz,allegro,amazon,aliexpress,temu,zalando,notino,ikea,jysk,hornbach,obi,bauhaus,decathlon,"
    "sportisimo,dm drogerie,rossmann,teta drogerie,drogerie,pepco,zara,deichmann,zasilkovna" },
  { NC_ ("category", "Subscriptions"),
    "netflix,spotify,hbo,disney,youtube,voyo,oneplay,apple com,google one,adobe,patreon,ceska "
    "televize,cesky rozhlas" },
  { NC_ ("category", "Leisure"),
    "cinema,cinestar,kino,divadlo,muzeum,zoo,ticketportal,goout,steam,playstation,knihy,"
    "knihkupectvi,luxor,kosmas,fitness,multisport,bazen" },
  { NC_ ("category", "Travel"),
    "hotel,penzion,booking com,airbnb,ryanair,smartwings,wizz air,cedok,invia" },
  { NC_ ("category", "Education"), "skola,skolka,skolne,kurzovne,univerzita" },
  { NC_ ("category", "Gifts and charity"), "dar,nadace,nadacni fond,charita,donio,darujme" },
  { NC_ ("category", "Wages"), "mzda,mzdy,vyplata,plat,salary,duchod" },
  { NC_ ("category", "Business"), "faktura,faktury,ucetnictvi,invoice,rechnung" },
  { NULL },
};

const TolarStarterCategory *
tolar_starter_categories (void)
{
  return starters;
}

const char *
tolar_nature_get_id (TolarNature nature)
{
  return natures[nature].id;
}

const char *
tolar_nature_get_label (TolarNature nature)
{
  return g_dpgettext2 (NULL, "nature", natures[nature].label);
}

gboolean
tolar_nature_parse (const char *id, TolarNature *out_nature, GError **error)
{
  for (TolarNature nature = 0; nature < TOLAR_N_NATURES; nature++) {
    if (g_str_equal (id, natures[nature].id)) {
      *out_nature = nature;
      return TRUE;
    }
  }
  return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” is not one of: %s."), id,
                     "spending, income, mixed, neither, automatic");
}

TolarNature
tolar_category_get_first_nature (gint64 id)
{
  switch (id) {
  case TOLAR_CATEGORY_TRANSFER:
    return TOLAR_NATURE_NEITHER;
  case TOLAR_CATEGORY_INTEREST:
  case TOLAR_CATEGORY_CASH:
  case TOLAR_CATEGORY_GIFTS:
  case TOLAR_CATEGORY_WAGES:
  case TOLAR_CATEGORY_BUSINESS:
    return TOLAR_NATURE_MIXED;
  default:
    return id <= TOLAR_LAST_BUILT_IN_CATEGORY ? TOLAR_NATURE_SPENDING : TOLAR_NATURE_AUTOMATIC;
  }
}

void
tolar_category_free (TolarCategory *category)
{
  g_free (category->name);
  g_free (category);
}

TolarCategory *
tolar_categories_get (GPtrArray *categories, gint64 id)
{
  for (guint i = 0; i < categories->len; i++)
    if (((TolarCategory *) categories->pdata[i])->id == id)
      return categories->pdata[i];
  return NULL;
}

const char *
tolar_category_translate (const char *name)
{
  return name ? g_dpgettext2 (NULL, "category", name) : _ ("Uncategorised");
}

const char *
tolar_categories_get_label (GPtrArray *categories, gint64 id)
{
  const TolarCategory *category = tolar_categories_get (categories, id);

  return tolar_category_translate (category ? category->name : NULL);
}

void
tolar_rule_free (TolarRule *rule)
{
  g_free (rule->words);
  g_free (rule);
}
