import 'angular';
import '../../src/hard-pages/main';
import { log } from '../../src/support/truth';

const widget = document.body.appendChild(document.createElement('div'));
widget.innerHTML = `<button id="legacy" ng-click="click()">AngularJS: {{ clicks }}</button>`;

const { angular } = window as any;
angular
  .module('widget', [])
  .run([
    '$rootScope',
    (scope: any) => Object.assign(scope, { clicks: 0, click: () => log(`legacy click ${++scope.clicks}`) }),
  ]);
angular.bootstrap(widget, ['widget']);
