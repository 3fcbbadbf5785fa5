import { useEffect } from "react";
import { Route, Router, Switch } from "wouter";
import { OperationsPage } from "../activity/OperationsPage";
import { BatchesPage } from "../batches/BatchesPage";
import { BatchPage } from "../batches/BatchPage";
import { DataSetPage } from "../data/DataSetPage";
import { DataSetsPage } from "../data/DataSetsPage";
import { RecordPage } from "../data/RecordPage";
import { ContentSetPage } from "../jobs/ContentSetPage";
import { JobPage } from "../jobs/JobPage";
import { JobSetPage } from "../jobs/JobSetPage";
import { JobSetsPage } from "../jobs/JobSetsPage";
import { FilePage } from "../resources/FilePage";
import { ResourcesPage } from "../resources/ResourcesPage";
import { Empty } from "../ui/Empty";
import { Page } from "../ui/Page";
import { followHistory, useAddress, usePath } from "./address";

/** Each page has its id as its key, so that it never shows the last one's answers while it loads. */
export function Routes({ sandbox }: { sandbox: boolean }) {
  const { id: fileId = "" } = useAddress().params;
  useEffect(() => followHistory(), []);
  return (
    <Router hook={usePath}>
      <Switch>
        <Route path="/operations/:id?">{({ id }) => <OperationsPage openId={id} sandbox={sandbox} />}</Route>
        <Route path="/data" component={DataSetsPage} />
        <Route path="/data/:id">{({ id }) => <DataSetPage key={id} id={id} />}</Route>
        <Route path="/records/:id">{({ id }) => <RecordPage key={id} id={id} />}</Route>
        <Route path="/content/:id">{({ id }) => <ContentSetPage key={id} id={id} />}</Route>
        <Route path="/jobs" component={JobSetsPage} />
        <Route path="/job-sets/:id">{({ id }) => <JobSetPage key={id} id={id} />}</Route>
        <Route path="/jobs/:id">{({ id }) => <JobPage key={id} id={id} />}</Route>
        <Route path="/batches">
          <BatchesPage sandbox={sandbox} />
        </Route>
        <Route path="/batches/:id">{({ id }) => <BatchPage key={id} id={id} />}</Route>
        <Route path="/resources" component={ResourcesPage} />
        <Route path="/file">
          <FilePage key={fileId} id={fileId} />
        </Route>
        <Route>
          <Page title="No such page" section="Operations">
            <Empty title="Nothing has this address">Check the link, or choose a page above.</Empty>
          </Page>
        </Route>
      </Switch>
    </Router>
  );
}
