const { resolve } = require('node:path');

/** The maps of Create React App: no columns, and whole paths. */
const LIKE_CREATE_REACT_APP = {
  devtool: 'cheap-module-source-map',
  output: { devtoolModuleFilenameTemplate: (it) => resolve(it.absoluteResourcePath).replaceAll('\\', '/') },
};

module.exports = ({ cra }) => ({
  mode: 'development',
  entry: './main.jsx',
  devtool: 'eval-source-map',
  devServer: { static: 'bundled' },
  module: {
    rules: [
      {
        test: /\.jsx?$/,
        exclude: /node_modules/,
        loader: 'babel-loader',
        options: { presets: [['@babel/preset-react', { runtime: 'automatic', development: true }]] },
      },
    ],
  },
  ...(cra && LIKE_CREATE_REACT_APP),
});
