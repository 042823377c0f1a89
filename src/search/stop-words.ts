const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

/** Words that carry grammar alone. They are neither indexed nor searched. */
export const STOP_WORDS = words(
  `a about also am an and any are as at be because been being but by can cannot could did do does doing for from
  had has have having he her here him his how i if in into is it its itself just may me might must my myself no nor
  not of on onto or our ourselves shall she should so some such than that the their them then there these they this
  those to too us very was we were what when where whether which while who whom whose why will with would you your`,
);

/** Words that frame a question or a complaint. They are searched, but say little about its subject. */
export const WEAK_WORDS = words(
  `actually again anymore anyone best despite else enough even ever everything get gets getting go goes going good
  got happen happened happening happens help instead keep keeps know like make makes making many much need needs
  nothing now often one ones please possible really right seem seems several something sometimes somehow still
  suddenly sure take takes tell thing things think try trying use using want way work works worth`,
);

/** Words that frame any failure in a log, and tell none from another. */
export const LOG_WORDS = words('err error errors exception fatal stderr stdout uncaught warning');
