#include "core/history/category.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/error.h"
#include "core/values/text.h"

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

/* Scripts name a category in either language, whatever the locale, so the Czech is here too. The
 * rules are those of the first release, and never change: new phrases go to lexicon.txt. */
static const struct {
  const char *name;
  const char *czech_name;
  const char *rules; /* each rule's words, parted by commas */
} built_ins[TOLAR_LAST_BUILT_IN_CATEGORY] = {
  { NC_ ("category", "Own transfers"), "Vlastní převody", "" },
  { NC_ ("category", "Bank fees"), "Bankovní poplatky", "poplatek za,cena za vedeni" },
  { NC_ ("category", "Interest"), "Úroky", "urok,uroky" },
  { NC_ ("category", "Cash"), "Hotovost", "atm,bankomat,bankomatu" },
  { NC_ ("category", "Taxes"), "Daně",
    "financni urad,fu pro,celni urad,dph,dan z,cssz,ossz,sprava socialniho zabezpeceni" },
  { NC_ ("category", "Groceries"), "Potraviny",
    "albert,lidl,billa,kaufland,tesco,penny,globus,makro,coop,jednota,zabka,norma,hruska,flop,spar,"
    "rohlik,kosik,potraviny,pekarstvi,pekarna,reznictvi,vecerka" },
  { NC_ ("category", "Eating out"), "Restaurace",
    "restaurace,restaurant,kavarna,cafe,caffe,coffee,bistro,pizzeria,pizza,hospoda,hostinec,"
    "pivnice,cukrarna,jidelna,bageterie,kebab,sushi,mcdonald,mcdonalds,kfc,burger,starbucks,wolt,"
    "foodora,bolt food" },
  { NC_ ("category", "Housing"), "Bydlení",
    "najem,najemne,bytove druzstvo,svj,spolecenstvi vlastniku,hypoteka,hypoteky,fond oprav,sipo" },
  { NC_ ("category", "Energy and water"), "Energie a voda",
    "cez,prazska energetika,prazska plynarenska,e "
    "on,innogy,centropol,mnd,vodovody,vodarny,teplarna,teplarny,elektrina,elektrinu" },
  { NC_ ("category", "Phone and internet"), "Telefon a internet",
    "vodafone,t mobile,o2,nordic telecom,starnet,poda,digitalocean,wedos,forpsi" },
  { NC_ ("category", "Transport"), "Doprava",
    "litacka,dpp,dopravni podnik,dpmb,ceske drahy,cd cz,regiojet,leo "
    "express,flixbus,oebb,uber,bolt,liftago,orlen,benzina,shell,omv,mol,eurooil,robin oil,tank "
    "ono,cerpaci stanice,parkovani,parkovne,edalnice,autoservis,pneuservis" },
  { NC_ ("category", "Health"), "Zdraví",
    "lekarna,dr max,benu,pilulka,nemocnice,poliklinika,mudr,mddr,optika" },
  { NC_ ("category", "Insurance"), "Pojištění",
    "pojistovna,pojisteni,vzp,ozp,cpzp,zpmv,kooperativa,allianz,generali,uniqa,penzijni" },
  { NC_ ("category", "Shopping"), "Nákupy",
    "alza,datart,mall "
    "cz,allegro,amazon,aliexpress,temu,zalando,notino,ikea,jysk,hornbach,obi,bauhaus,decathlon,"
    "sportisimo,dm drogerie,rossmann,teta drogerie,drogerie,pepco,zara,deichmann,zasilkovna" },
  { NC_ ("category", "Subscriptions"), "Předplatné",
    "netflix,spotify,hbo,disney,youtube,voyo,oneplay,apple com,google one,adobe,patreon,ceska "
    "televize,cesky rozhlas" },
  { NC_ ("category", "Leisure"), "Volný čas",
    "cinema,cinestar,kino,divadlo,muzeum,zoo,ticketportal,goout,steam,playstation,knihy,"
    "knihkupectvi,luxor,kosmas,fitness,multisport,bazen" },
  { NC_ ("category", "Travel"), "Cestování",
    "hotel,penzion,booking com,airbnb,ryanair,smartwings,wizz air,cedok,invia" },
  { NC_ ("category", "Education"), "Vzdělání", "skola,skolka,skolne,kurzovne,univerzita" },
  { NC_ ("category", "Gifts and charity"), "Dary a charita",
    "dar,nadace,nadacni fond,charita,donio,darujme" },
  { NC_ ("category", "Wages"), "Mzdy", "mzda,mzdy,vyplata,plat,salary,duchod" },
  { NC_ ("category", "Business"), "Podnikání", "faktura,faktury,ucetnictvi,invoice,rechnung" },
};

const char *
tolar_category_get_first_name (gint64 id)
{
  g_return_val_if_fail (id > 0 && id <= TOLAR_LAST_BUILT_IN_CATEGORY, NULL);

  return built_ins[id - 1].name;
}

gint64
tolar_category_find_built_in (const char *name)
{
  for (gint64 id = 1; id <= TOLAR_LAST_BUILT_IN_CATEGORY; id++)
    if (g_str_equal (name, built_ins[id - 1].name))
      return id;
  return TOLAR_CATEGORY_NONE;
}

GArray *
tolar_list_starter_rules (void)
{
  GArray *rules = g_array_new (FALSE, FALSE, sizeof (TolarStarterRule));

  for (gint64 id = 1; id <= TOLAR_LAST_BUILT_IN_CATEGORY; id++) {
    for (const char *words = built_ins[id - 1].rules; *words;) {
      TolarStarterRule rule = { words, strcspn (words, ","), id };

      g_array_append_val (rules, rule);
      words += rule.length + (words[rule.length] == ',');
    }
  }
  return rules;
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

static gboolean
are_alike (const char *name, const char *other)
{
  g_autofree char *clean = tolar_text_clean (name),
                  *folded = tolar_text_fold (tolar_text_or (clean, "")),
                  *other_folded = tolar_text_fold (other);

  return g_str_equal (folded, other_folded);
}

const char *
tolar_category_get_other_name (const char *name)
{
  g_return_val_if_fail (name != NULL, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (built_ins); i++) {
    if (g_str_equal (name, built_ins[i].name))
      return built_ins[i].czech_name;
    if (g_str_equal (name, built_ins[i].czech_name))
      return built_ins[i].name;
  }
  return name;
}

static gboolean
is_translation (const char *name, const char *stored)
{
  return are_alike (name, tolar_category_get_other_name (stored)) ||
         are_alike (name, tolar_category_translate (stored));
}

static gboolean
are_equal (const char *name, const char *other)
{
  return g_str_equal (name, other);
}

/* The first release let a "potraviny" be made beside Groceries, so the closest name wins. */
TolarCategory *
tolar_categories_find (GPtrArray *categories, const char *name, GError **error)
{
  gboolean (*const tests[]) (const char *, const char *) = { are_equal, are_alike, is_translation };

  g_return_val_if_fail (categories != NULL && name != NULL, NULL);

  for (gsize test = 0; test < G_N_ELEMENTS (tests); test++)
    for (guint i = 0; i < categories->len; i++)
      if (tests[test](name, ((TolarCategory *) categories->pdata[i])->name))
        return categories->pdata[i];
  return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("There is no category “%s”."), name);
}
