export interface WorkbookReport {
  sheet: string;
}
