// One deployment and two failed runs serve the alerts, the login and the kept logs, in this order.
import './after-a-run/platform';
import './after-a-run/alerts';
import './after-a-run/login';
import './after-a-run/kept-logs';
import './after-a-run/report';
